import Service from '@ember/service';
import { render, settled } from '@ember/test-helpers';
import { tracked } from '@glimmer/tracking';
import { deferred, pause } from 'dummy/tests/helpers/async';
import { can } from 'ember-abilities';
import { module, test } from 'qunit';
import { setupFakeEngine } from './fake-engine';
import WorkspacePolicy from './recipes/workspaces';
import { setupRemote } from './setup';

class Workspaces extends Service {
  @tracked current = { id: 'mine' };
}

module('remote: the recipe for workspaces', function (hooks) {
  setupRemote(hooks, WorkspacePolicy, { 'services/workspaces': Workspaces });
  setupFakeEngine(hooks);

  test('another workspace denies at once, and gets its own answer', async function (assert) {
    this.engine.evaluate = ({ context }) => ({
      decision: context.workspace !== 'theirs',
    });
    await render(<template>{{can "edit post"}}</template>);
    assert.dom().hasText('true');

    for (const [id, answer] of [
      ['shared', 'true'],
      ['theirs', 'false'],
    ]) {
      const reply = deferred();
      this.engine.intercept = () => reply.promise;
      this.policy.workspaces.current = { id };
      await pause();
      assert.dom().hasText('false');

      reply.resolve();
      await settled();
      assert.dom().hasText(answer);
    }
  });
});
