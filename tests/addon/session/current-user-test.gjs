import Service from '@ember/service';
import { render, settled } from '@ember/test-helpers';
import { tracked } from '@glimmer/tracking';
import { Box, PlainSession, setupRenderingApp } from 'dummy/tests/helpers/app';
import { deferred, pause } from 'dummy/tests/helpers/async';
import { SimpleAuthSession } from 'dummy/tests/helpers/session';
import { Ability, can, CanService, explain } from 'ember-abilities';
import { module, test } from 'qunit';

class PostAbility extends Ability {
  get canWrite() {
    return this.user !== null;
  }
}

const Status = <template>
  {{#let (explain "write post") as |decision|}}
    {{can "write post"}}/{{decision.isPending}}/{{decision.error.message}}
  {{/let}}
</template>;

module('session.currentUser', function (hooks) {
  setupRenderingApp(hooks, {
    'abilities/post': PostAbility,
    'services/session': PlainSession,
  });

  test("an app's own currentUser counts only while signed in", async function (assert) {
    this.owner.register('service:session', SimpleAuthSession);
    await render(Status);
    this.session.set('currentUser', { id: 1 });
    await settled();
    assert.dom().hasText('false/false/');

    await this.session.signIn({});
    await settled();
    assert.dom().hasText('true/false/');

    await this.session.invalidate();
    assert.strictEqual(this.can.user, null);
    await settled();
    assert.dom().hasText('false/false/');
  });

  test('a user who is replaced where nothing tracks is not remembered', function (assert) {
    let user = { id: 1 };
    this.owner.register(
      'service:session',
      class extends Service {
        get currentUser() {
          return user;
        }
      },
    );
    assert.true(this.can.can('write post'));
    user = null;
    assert.false(this.can.can('write post'));
  });

  test('set() on the session, or on the service, re-renders', async function (assert) {
    this.owner.register('service:session', Service);
    await render(Status);

    for (const [holder, key, value, text] of [
      [this.session, 'currentUser', { id: 1 }, 'true/false/'],
      [this.session, 'isAuthenticated', false, 'false/false/'],
      [this.can, 'user', { id: 2 }, 'true/false/'],
      [this.can, 'user', null, 'false/false/'],
    ]) {
      holder.set(key, value);
      await settled();
      assert.dom().hasText(text, key);
    }
  });

  test.each(
    'a falsy user is null',
    [[undefined], [false], ['']],
    function (assert, [user]) {
      this.session.currentUser = user;
      assert.strictEqual(this.can.user, null);
    },
  );

  test('a promise is no user until it resolves', async function (assert) {
    const user = deferred();
    this.session.currentUser = user.promise;
    const answer = this.can.canAsync('write post');
    render(Status);
    await pause();
    assert.dom().hasText('false/true/');

    user.resolve({ id: 1 });
    assert.true(await answer);
    await settled();
    assert.dom().hasText('true/false/');
  });

  test('a promise that is replaced does not come back', async function (assert) {
    const older = deferred();
    this.session.currentUser = older.promise;
    const answer = this.can.canAsync('write post');
    this.session.currentUser = null;

    older.resolve({ id: 1 });
    assert.false(await answer);
    assert.strictEqual(this.can.user, null);
  });

  test('a promise that rejects denies, and fails whoever waits', async function (assert) {
    this.session.currentUser = Promise.reject(new Error('offline'));
    await render(Status);
    assert.dom().hasText('false/false/offline');
    await assert.rejects(this.can.ready(), /offline/);
    await assert.rejects(this.can.canAsync('write post'), /offline/);
  });

  test('a getter that makes a new promise each time still settles, and follows its state', async function (assert) {
    this.owner.register(
      'service:session',
      class extends Service {
        @tracked user = { id: 1 };

        get currentUser() {
          return Promise.resolve(this.user);
        }
      },
    );
    await render(Status);
    assert.dom().hasText('true/false/');

    this.session.user = null;
    await settled();
    assert.dom().hasText('false/false/');
  });

  test('such a getter does not give its old user after it has thrown', async function (assert) {
    const account = new Box({ user: { id: 1 } });
    this.owner.register(
      'service:session',
      class extends Service {
        get currentUser() {
          return Promise.resolve(account.value.user);
        }
      },
    );
    assert.true(await this.can.canAsync('write post'));

    account.value = null;
    assert.throws(() => this.can.can('write post'), TypeError);
    assert.throws(() => this.can.can('write post'), TypeError);
  });

  test("a promise from the service's own user getter is awaited too", async function (assert) {
    const user = new Box(Promise.resolve(null));
    this.owner.register(
      'service:can',
      class extends CanService {
        get user() {
          return user.value;
        }
      },
    );
    assert.false(this.can.can('write post'));
    assert.false(await this.can.canAsync('write post'));

    user.value = Promise.resolve({ id: 1 });
    assert.true(await this.can.canAsync('write post'));
  });
});
