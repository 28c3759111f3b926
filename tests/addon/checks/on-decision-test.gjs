import { render, settled } from '@ember/test-helpers';
import { Box, PlainSession, setupRenderingApp } from 'dummy/tests/helpers/app';
import { deferred, pause } from 'dummy/tests/helpers/async';
import { adminsOnly, setupRouting } from 'dummy/tests/helpers/routing';
import { Ability, can, CanService } from 'ember-abilities';
import { allow } from 'ember-abilities/test-support';
import { module, test } from 'qunit';

class PostAbility extends Ability {
  canRead = true;

  before(rule) {
    return rule === 'canBan' ? false : undefined;
  }

  fallback() {
    return true;
  }

  canBan = true;

  get canEdit() {
    return this.deny('Not yours');
  }

  canPublish(answer) {
    return answer();
  }
}

const user = { id: 1 };

module('onDecision', function (hooks) {
  setupRenderingApp(hooks, {
    'abilities/post': PostAbility,
    'services/session': PlainSession,
  });

  hooks.beforeEach(function () {
    this.session.currentUser = user;
    this.listen = () => {
      const events = [];
      this.stop = this.can.onDecision((event) => events.push(event));
      this.heard = async (key) => {
        await pause();
        return events.splice(0).map((event) => (key ? event[key] : event));
      };
    };
  });

  test('gives the decision, what was asked and by whom, until it is stopped', async function (assert) {
    this.listen();
    const model = {};
    this.can.can('edit posts', model);
    this.session.currentUser = null;

    const [{ duration, ...event }] = await this.heard();
    assert.deepEqual(event, {
      allowed: false,
      reason: 'Not yours',
      isPending: false,
      isRefreshing: false,
      error: undefined,
      ability: 'post',
      rule: 'canEdit',
      string: 'edit posts',
      model,
      user,
      isEnforced: false,
      decidedBy: 'rule',
    });
    assert.strictEqual(typeof duration, 'number');

    this.can.can('read post', null, { user: 'other' });
    assert.deepEqual(await this.heard('user'), ['other']);

    this.can.can('read post');
    this.stop();
    this.can.can('read post');
    assert.deepEqual(await this.heard(), []);
  });

  test('says what decided', async function (assert) {
    this.listen();
    allow('edit post');
    for (const rule of ['read', 'ban', 'invent', 'edit'])
      this.can.can(`${rule} post`);
    assert.deepEqual(await this.heard('decidedBy'), [
      'rule',
      'before',
      'fallback',
      'override',
    ]);
  });

  test("an app's own can is told of once, with its own answer", async function (assert) {
    this.owner.register(
      'service:can',
      class extends CanService {
        can(string, model) {
          return super.can(string, model) || string === 'edit post';
        }
      },
    );
    this.listen();
    await this.can.canAsync('edit post');
    await this.can.canAsync('publish post', async () => true);
    assert.deepEqual(
      (await this.heard()).map(({ allowed, decidedBy }) => [
        allowed,
        decidedBy,
      ]),
      [
        [true, 'override'],
        [true, 'rule'],
      ],
    );
  });

  test('only authorize enforces', async function (assert) {
    this.listen();
    await this.can.canAsync('edit post');
    await assert.rejects(this.can.authorize('edit post'));
    assert.deepEqual(await this.heard('isEnforced'), [false, true]);
  });

  test('an async decision comes once, when it is final, and outside rendering', async function (assert) {
    const count = new Box(0);
    this.can.onDecision(() => count.value++);
    const answer = deferred();
    const rule = () => answer.promise;

    render(
      <template>
        {{count.value}} {{can "read post"}} {{can "publish post" rule}}
      </template>,
    );
    await pause();
    assert.dom().hasText('1 true false');

    answer.resolve(true);
    await settled();
    assert.dom().hasText('2 true true');
  });

  test('a failure is a denial with its error', async function (assert) {
    this.listen();
    const error = new Error('offline');
    const fail = () => {
      throw error;
    };
    assert.throws(() => this.can.can('publish post', fail));
    await assert.rejects(this.can.canAsync('publish post', async () => fail()));
    assert.deepEqual(await this.heard('error'), [error, error]);
  });

  test('a no that waits for the user is not final', async function (assert) {
    const load = deferred();
    this.session.currentUser = load.promise;
    this.listen();
    this.can.can('edit post');
    assert.deepEqual(await this.heard(), []);
    load.resolve(user);
  });

  test('a listener cannot change an answer, and one that throws is logged', async function (assert) {
    this.can.onDecision((event) => (event.allowed = true));
    this.can.onDecision(() => Promise.reject(new Error('late')));
    this.listen();

    assert.false(await this.can.canAsync('edit post'));
    assert.deepEqual(await this.heard('allowed'), [false]);
    assert.strictEqual(this.logged.length, 1);
    assert.true(this.logged[0].includes('a listener of onDecision failed'));
    assert.throws(() => this.can.onDecision(), /expected a function/);
  });

  test("a listener's own checks are not told", async function (assert) {
    let calls = 0;
    this.can.onDecision(() => ++calls < 20 && this.can.can('read post'));
    this.can.can('edit post');
    await pause();
    assert.strictEqual(calls, 1);
  });
});

module('onDecision with routes', function (hooks) {
  setupRouting(hooks);

  test('a guard enforces, and canVisit does not', async function (assert) {
    await this.boot('/about', {
      as: 'reader',
      routes: { secret: adminsOnly() },
      settings: { forbiddenRoute: 'forbidden' },
    });
    this.can.onDecision(({ string, isEnforced }) =>
      assert.step(`${string} ${isEnforced}`),
    );

    this.can.canVisit('secret');
    this.router.transitionTo('secret');
    await settled();
    assert.verifySteps(['enter area false', 'enter area true']);
  });
});
