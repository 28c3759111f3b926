import { deferred, pause } from 'dummy/tests/helpers/async';
import { adminsOnly, routeWith, USERS } from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { authorize } from 'ember-abilities';
import { module, test } from 'qunit';
import { protecting, setupGuards, through } from './guards-setup';

module('routing: canVisitAsync', function (hooks) {
  setupGuards(hooks);

  hooks.beforeEach(function () {
    this.start = (as, routes) =>
      this.boot('/about', {
        as,
        routes: {
          secret: routeWith(authorize(...through(this.gate))),
          admin: adminsOnly(),
          lazy: adminsOnly(),
          'doc.edit': routeWith(authorize('edit area', { modelFor: 'doc' })),
          ...routes,
        },
      });
  });

  test('waits for an async rule, and runs no hook', async function (assert) {
    await this.start('reader');
    for (const answer of [true, false]) {
      this.gate.value = async () => answer;
      assert.strictEqual(await this.can.canVisitAsync('secret'), answer);
    }
    assert.deepEqual(this.traceOf('secret'), []);
    assert.deepEqual(this.logged, []);
  });

  test('canVisit on an async rule says no, and names it', async function (assert) {
    this.gate.value = async () => true;
    await this.start('reader');
    assert.false(this.can.canVisit('secret'));
    assert.true(this.logged.join().includes('canVisitAsync'));
  });

  test.each(
    'waits for a lazy route',
    { admin: ['admin', true], reader: ['reader', false] },
    async function (assert, [who, expected]) {
      await this.start(who);
      assert.strictEqual(await this.can.canVisitAsync('lazy'), expected);
    },
  );

  test('waits for the user', async function (assert) {
    await this.start('guest');
    const user = deferred();
    this.session.handleAuthentication = () => {};
    this.session.load = () => user.promise;
    this.session.signIn(dataFor(USERS.admin));
    await pause();

    const answer = this.can.canVisitAsync('admin.users');
    await pause();
    user.resolve(USERS.admin);
    assert.true(await answer);
  });

  test("one person's yes is not given to the next", async function (assert) {
    await this.start('admin');
    const reply = deferred();
    this.gate.value = ({ user }) => user.id === 'admin' && reply.promise;
    const answer = this.can.canVisitAsync('secret');
    await pause();
    this.session.fromOtherTab(dataFor(USERS.reader));
    await pause();
    reply.resolve(true);

    assert.false(await answer);
  });

  test('takes models, and knows of rules over all routes', async function (assert) {
    this.gate.value = async () => true;
    await this.start('reader', {
      application: protecting(through(this.gate, { redirectTo: 'old' })),
    });
    const ask = (owner) => this.can.canVisitAsync('doc.edit', { owner });
    assert.true(await ask('reader'));
    assert.false(await ask('admin'));

    await this.turn(async () => false);
    assert.false(await ask('reader'));
  });

  test('rejects for a failed rule, and for what is no route', async function (assert) {
    await this.start('reader');
    this.gate.value = () => Promise.reject(new Error('Down'));
    await assert.rejects(this.can.canVisitAsync('secret'), /Down/);
    await assert.rejects(this.can.canVisitAsync('nope'), /no route "nope"/);
    await assert.rejects(this.can.canVisitAsync(), /no route undefined/);
  });
});
