import { service } from '@ember/service';
import { PlainSession, setupApp } from 'dummy/tests/helpers/app';
import { deferred, pause } from 'dummy/tests/helpers/async';
import { Ability } from 'ember-abilities';
import { module, test } from 'qunit';
import RSVP from 'rsvp';

class PostAbility extends Ability {
  @service can;

  get canPublish() {
    return this.model?.then ? this.model : Boolean(this.model);
  }

  async canFeature() {
    return (
      (await this.can.canAsync('publish post', this.model)) &&
      this.model !== undefined
    );
  }

  async canManage() {
    const { role } = this.user;
    await this.model;
    return role === 'admin';
  }

  get canUpdate() {
    return this.model.open.includes(this.field);
  }
}

const THENABLES = {
  native: (value) => Promise.resolve(value),
  RSVP: (value) => RSVP.resolve(value),
  'bare thenable': (value) => ({ then: (resolve) => void resolve(value) }),
  nested: (value) => ({
    then: (resolve) => void resolve(Promise.resolve(value)),
  }),
};

module('the service: async rules and lists', function (hooks) {
  setupApp(hooks, {
    'abilities/post': PostAbility,
    'services/session': PlainSession,
  });

  test.each('canAsync awaits', THENABLES, async function (assert, promise) {
    assert.true(await this.can.canAsync('publish post', promise(true)));
    assert.false(await this.can.canAsync('publish post', promise(0)));
  });

  test('a rule may ask another async rule', async function (assert) {
    assert.true(await this.can.canAsync('feature post', Promise.resolve(true)));
    assert.false(
      await this.can.canAsync('feature post', Promise.resolve(false)),
    );
  });

  test('a rejection reaches canAsync and authorize as it is', async function (assert) {
    const error = new Error('offline');
    await assert.rejects(
      this.can.canAsync('publish post', Promise.reject(error)),
      error,
    );
    await assert.rejects(
      this.can.authorize('publish post', Promise.reject(error)),
      error,
    );
  });

  test.each(
    'a synchronous call throws on a promise, and leaves no rejection unhandled',
    {
      can: (can, promise) => can.can('publish post', promise),
      cannot: (can, promise) => can.cannot('publish post', promise),
      filter: (can, promise) => can.filter('publish post', [promise]),
      permittedFields: (can, promise) =>
        can.permittedFields('publish post', promise, ['title']),
    },
    async function (assert, call) {
      assert.throws(
        () => call(this.can, Promise.resolve(true)),
        /is async.*canAsync/,
      );
      assert.throws(
        () => call(this.can, Promise.reject(new Error('offline'))),
        /is async/,
      );
      await pause();
    },
  );

  test('explain says pending, and does not throw', async function (assert) {
    const decision = this.can.explain(
      'publish post',
      Promise.reject(new Error('offline')),
    );
    assert.propContains(decision, {
      allowed: false,
      isPending: true,
      rule: 'canPublish',
    });
    await pause();
  });

  test('an answer about a user who has gone is asked again', async function (assert) {
    const gate = deferred();
    this.session.currentUser = { role: 'admin' };
    const answer = this.can.canAsync('manage post', gate.promise);

    this.session.currentUser = { role: 'reader' };
    gate.resolve();
    assert.false(await answer);
  });

  test('a rule that keeps changing the user ends in an error', async function (assert) {
    this.define(
      'page',
      class extends Ability {
        canRead() {
          return (this.session.currentUser = {});
        }
      },
    );
    await assert.rejects(
      this.can.canAsync('read page'),
      /the user changes each time/,
    );
  });

  test('filter keeps the models that pass, in order', function (assert) {
    assert.deepEqual(
      this.can.filter('publish post', [3, 0, 1, null, 2]),
      [3, 1, 2],
    );
    assert.deepEqual(this.can.filter('publish post', new Set([0, 1])), [1]);
    assert.deepEqual(
      this.can.filter('update post', [{ open: ['a'] }, { open: [] }], {
        field: 'a',
      }),
      [{ open: ['a'] }],
    );
  });

  test('permittedFields keeps the fields that pass', function (assert) {
    const post = { open: ['body', 'title'] };
    assert.deepEqual(
      this.can.permittedFields('update post', post, [
        'title',
        'pinned',
        'body',
      ]),
      ['title', 'body'],
    );
  });

  test('filterAsync asks every rule at once, and keeps the order', async function (assert) {
    const answers = [deferred(), deferred(), deferred()];
    const models = answers.map(({ promise }, i) => ({
      then: (...args) => (assert.step(`asked ${i}`), promise.then(...args)),
    }));
    const passed = this.can.filterAsync('publish post', new Set(models));
    await pause();
    assert.verifySteps(['asked 0', 'asked 1', 'asked 2']);

    [2, 1, 0].forEach((i) => answers[i].resolve(i !== 1));
    assert.deepEqual(
      (await passed).map((model) => models.indexOf(model)),
      [0, 2],
    );
  });

  test('the async lists wait for the user, and ask again for another', async function (assert) {
    const [user, gate] = [deferred(), deferred()];
    this.session.currentUser = user.promise;
    const lists = Promise.all([
      this.can.filterAsync('manage post', [gate.promise]),
      this.can.permittedFieldsAsync('manage post', gate.promise, ['title']),
    ]);
    user.resolve({ role: 'admin' });
    await pause();

    this.session.currentUser = { role: 'reader' };
    gate.resolve();
    assert.deepEqual(await lists, [[], []]);
  });

  test('the async lists take attributes and fields, and reject as canAsync does', async function (assert) {
    const post = { open: ['body'] };
    assert.deepEqual(
      await this.can.filterAsync('update post', [post], { field: 'body' }),
      [post],
    );
    assert.deepEqual(
      await this.can.permittedFieldsAsync('update post', post, [
        'title',
        'body',
      ]),
      ['body'],
    );

    const failure = Promise.reject(new Error('offline'));
    await assert.rejects(
      this.can.filterAsync('publish post', [1, failure]),
      /offline/,
    );
    await assert.rejects(
      this.can.filterAsync('publish post', null),
      /list of models/,
    );
    await assert.rejects(
      this.can.permittedFieldsAsync('update post', post, 'body'),
      /list of fields/,
    );
  });

  test('a failure about a user who has gone is asked again', async function (assert) {
    const answers = [deferred(), { promise: true }];
    const [first] = answers;
    this.define(
      'page',
      class extends Ability {
        canRead = answers.shift().promise;
      },
    );
    const answer = this.can.canAsync('read page');
    this.session.currentUser = { id: 2 };
    first.reject(new Error('aborted'));
    assert.true(await answer);
  });

  test.each(
    'a list must be a list',
    [[null], ['title'], [{}], [Promise.resolve([])]],
    function (assert, [list]) {
      assert.throws(
        () => this.can.filter('publish post', list),
        /expected a list of models/,
      );
      assert.throws(
        () => this.can.permittedFields('update post', {}, list),
        /expected a list of fields/,
      );
    },
  );
});
