import { render, settled } from '@ember/test-helpers';
import { setupRenderingApp } from 'dummy/tests/helpers/app';
import { SimpleAuthSession } from 'dummy/tests/helpers/session';
import { hbs } from 'ember-cli-htmlbars';
import { module, test } from 'qunit';
import PostAbility from './post';
import ReadmeSession from './session';

// The store and the authenticator are what an app with ember-simple-auth has already.
const app = SimpleAuthSession.prototype;
class Session extends ReadmeSession {}
Object.assign(Session.prototype, {
  createConfiguration: app.createConfiguration,
  createSessionStore: app.createSessionStore,
  createAuthenticators: app.createAuthenticators,
});

module("the README's first screen", function (hooks) {
  setupRenderingApp(hooks, {
    'abilities/post': PostAbility,
    'services/session': Session,
  });

  const { fetch } = globalThis;
  hooks.afterEach(() => (globalThis.fetch = fetch));

  test('shows the button to an author, and to nobody else', async function (assert) {
    globalThis.fetch = async (_, { headers }) => {
      const role = headers.Authorization.replace('Bearer ', '');
      return Response.json({ id: role, role });
    };
    await render(hbs`
      {{#if (can "write post")}}<button type="button">Write a post</button>{{/if}}
    `);
    assert.dom('button').doesNotExist();

    for (const [access_token, count] of [
      ['author', 1],
      ['reader', 0],
    ]) {
      await this.session.authenticate('given', { access_token });
      await settled();
      assert.dom('button').exists({ count });
    }
    assert.deepEqual(this.logged, []);
  });
});
