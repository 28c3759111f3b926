import { module, test } from 'qunit';
import { setupFakeEngine } from './fake-engine';
import AuthZenPolicy from './recipes/authzen';
import { setupRemote } from './setup';

module('one question: the AuthZEN recipe', function (hooks) {
  setupRemote(hooks, AuthZenPolicy);
  setupFakeEngine(hooks);

  test('it gets an answer from an engine that needs a context, as Cerbos does', async function (assert) {
    this.engine.intercept = (items) =>
      items.some(({ context }) => Object.keys(context ?? {}).length === 0)
        ? new Response('context is required', { status: 400 })
        : undefined;
    assert.true(await this.can.canAsync('edit post', { id: 1 }).catch(String));
  });
});
