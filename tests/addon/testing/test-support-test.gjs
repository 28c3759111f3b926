import { service } from '@ember/service';
import { render, settled } from '@ember/test-helpers';
import { setupRenderingApp } from 'dummy/tests/helpers/app';
import {
  adminsOnly,
  place,
  setupRouting,
  USERS,
} from 'dummy/tests/helpers/routing';
import { RoutelessSession } from 'dummy/tests/helpers/session';
import { Ability, can, CanService } from 'ember-abilities';
import { Ability as ClassicAbility } from 'ember-abilities/classic';
import {
  actAs,
  allow,
  allowAll,
  deny,
  denyAll,
  setupAbilityAssertions,
} from 'ember-abilities/test-support';
import QUnit, { module, test } from 'qunit';

setupAbilityAssertions(QUnit.assert);

class PostAbility extends Ability {
  canRead = true;

  get canAddTags() {
    return this.hasRole('editor') || this.deny('Editors only');
  }

  async canPublish(answer) {
    return answer();
  }
}

class PageAbility extends ClassicAbility {
  @service session;

  get canEdit() {
    return this.session.currentUser?.role === 'editor';
  }
}

const Checks = <template>
  {{can "read post"}} {{can "add tags to posts"}} {{can "edit page"}}
</template>;

module('test-support', function (hooks) {
  setupRenderingApp(hooks, {
    'abilities/post': PostAbility,
    'abilities/page': PageAbility,
    'services/session': RoutelessSession,
  });

  test('allow and deny cover other spellings and both kinds, and re-render', async function (assert) {
    await render(Checks);
    assert.dom().hasText('true false false');

    allow('addTags post');
    allow('edit pages');
    deny('Read Post', 'Hidden');
    await settled();
    assert.dom().hasText('false true true');
    assert.strictEqual(this.can.explain('read post').reason, 'Hidden');
  });

  test('allow and deny cover each spelling of a nested name', function (assert) {
    this.define('forum/sub-category', PostAbility);
    const names = [
      'forum/sub-category',
      'forum.sub-category',
      'forum.subCategories',
    ];

    for (const given of names) {
      for (const [answer, expected] of [
        [deny, false],
        [allow, true],
      ]) {
        answer(`add tags ${given}`);
        for (const asked of names) {
          assert.strictEqual(this.can.can(`add tags ${asked}`), expected);
        }
      }
    }
  });

  test.each('nothing is left for the next test', [1, 2], function (assert) {
    assert.deepEqual([this.can.can('read post'), this.can.user], [true, null]);
    denyAll();
    actAs({ id: 1 });
  });

  test('a specific string beats allowAll and denyAll, whichever came first', async function (assert) {
    deny('read post');
    allowAll();
    await render(Checks);
    assert.dom().hasText('false true true');

    denyAll();
    allow('edit page');
    await settled();
    assert.dom().hasText('false false true');
  });

  test('an async rule is not run, and answers at once', function (assert) {
    allow('publish post');
    assert.true(this.can.can('publish post'));
  });

  test('typos still fail', function (assert) {
    assert.throws(() => allow('raed post'), /Did you mean "read post"/);
    assert.throws(() => deny('read psot'), /needs the psot ability/);
    allowAll();
    assert.throws(() => this.can.can('raed post'), /does not define/);
    assert.throws(() => this.can.can('read psot'), /does not exist/);
  });

  test('actAs replaces the user and the claims, for both kinds, and re-renders', async function (assert) {
    await this.session.signIn({ roles: ['editor'] });
    await render(Checks);
    assert.dom().hasText('true true false');

    for (const [user, text] of [
      [{ id: 1 }, 'true false false'],
      [{ role: 'editor' }, 'true true true'],
      [null, 'true false false'],
    ]) {
      actAs(user);
      await settled();
      assert.dom().hasText(text);
    }
    assert.throws(() => actAs(), /expects a user or null/);
    assert.throws(() => actAs(Promise.resolve({})), /but got a promise/);
  });

  test("actAs beats an app's own user and ready", async function (assert) {
    this.owner.register(
      'service:can',
      class extends CanService {
        user = null;
        ready() {
          return new Promise(() => {});
        }
      },
    );
    actAs({ role: 'editor' });
    assert.true(await this.can.canAsync('add tags post'));
    assert.strictEqual(this.can.user.role, 'editor');
  });

  test('assert.can and assert.cannot pass', async function (assert) {
    assert.can('read post');
    assert.cannot('add tags post');
    assert.can('add tags post', null, { user: { role: 'editor' } });
    await assert.cannot('publish post', () => false);
  });

  test('their failures show the reason', async function (assert) {
    const results = [];
    const spy = {
      async: () => () => {},
      pushResult: ({ result, message }) => results.push([result, message]),
    };
    setupAbilityAssertions(spy);

    spy.can('add tags post');
    spy.cannot('read post');
    await spy.can('publish post', () => false);
    await spy.cannot('publish post', () =>
      Promise.reject(new Error('offline')),
    );

    assert.deepEqual(results, [
      [false, 'expected can "add tags post", but it is denied: Editors only'],
      [false, 'expected cannot "read post", but it is allowed'],
      [false, 'expected can "publish post", but it is denied'],
      [false, '"publish post" failed: Error: offline'],
    ]);
  });
});

module('test-support with routes', function (hooks) {
  setupRouting(hooks);

  test('guards follow actAs and deny', async function (assert) {
    actAs(USERS.admin);
    await this.boot('/secret', {
      protect: true,
      routes: { secret: adminsOnly() },
      settings: { forbiddenRoute: 'forbidden' },
    });
    assert.strictEqual(place(), '/secret secret');

    deny('enter area');
    await settled();
    assert.strictEqual(place(), '/forbidden forbidden');
  });

  test('actAs(null) is a guest, whatever the session says', async function (assert) {
    await this.boot('/secret', {
      as: 'admin',
      routes: { secret: adminsOnly() },
    });
    actAs(null);
    await settled();
    assert.strictEqual(place(), '/login login');
  });
});

module('test-support with no owner', function () {
  test('says what to call', function (assert) {
    assert.throws(allowAll, /allowAll\(\) needs a test with an owner/);
  });
});
