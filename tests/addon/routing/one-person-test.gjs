import { service } from '@ember/service';
import Component from '@glimmer/component';
import {
  ADA,
  atRest,
  BOB,
  Form,
  named,
  Server,
  typeDraft,
} from 'dummy/tests/helpers/forms';
import { deferred, pause } from 'dummy/tests/helpers/async';
import {
  asking,
  place,
  routeWith,
  setupRouting,
} from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { access } from 'ember-abilities';
import { module, test } from 'qunit';

const GUARDED = {
  '@access': () => [routeWith(access('authenticated'))],
  'a rule': () => [asking(() => true)],
  'an async rule': () => [asking(new Server().ask)],
  protectRoutes: () => [routeWith(), true],
};

const inboxFrom = (Base) =>
  class extends Base {
    model() {
      super.model({});
      const { currentUser, data } = this.session;
      return `Mail for ${currentUser.name} ${data.authenticated.tid ?? ''}`;
    }
  };

const Inbox = <template>
  <p>{{@model}}</p>
  <Form />
  {{outlet}}
</template>;

module('routing: a page belongs to one person', function (hooks) {
  setupRouting(hooks);

  hooks.beforeEach(function () {
    this.openInbox = async (guard, data = dataFor(ADA)) => {
      const [Base, protect] = GUARDED[guard]();
      await this.session.remember(data);
      await this.boot('/secret', {
        protect,
        routes: { secret: inboxFrom(Base) },
        templates: { secret: Inbox },
      });
    };
  });

  test.each(
    "another tab's user gets their own model and an empty form, under",
    named(Object.keys(GUARDED)),
    async function (assert, guard) {
      await this.openInbox(guard);
      typeDraft();
      this.session.fromOtherTab(dataFor(BOB));
      await atRest();
      assert.dom('p').hasText('Mail for Bob');
      assert.dom('input').hasValue('');
    },
  );

  test('so does someone who signs in over the first, in this tab', async function (assert) {
    await this.openInbox('@access');
    typeDraft();
    await this.signIn(BOB);
    await atRest();
    assert.dom('p').hasText('Mail for Bob');
    assert.dom('input').hasValue('');
  });

  test('so does the same user in another tenant', async function (assert) {
    await this.openInbox('@access', dataFor(ADA, { tid: 'a' }));
    typeDraft();
    this.session.refreshToken(dataFor(ADA, { tid: 'b' }));
    await atRest();
    assert.dom('p').hasText('Mail for Ada b');
    assert.dom('input').hasValue('');
  });

  test("a guarded parent's model is loaded again too", async function (assert) {
    await this.session.remember(dataFor(ADA));
    await this.boot('/admin/users', {
      routes: { admin: inboxFrom(routeWith(access('authenticated'))) },
      templates: { admin: Inbox },
    });
    this.log.length = 0;
    this.session.fromOtherTab(dataFor(BOB));
    await atRest();
    assert.dom('p').hasText('Mail for Bob');
    assert.true(this.log.includes('admin.users:model'));
    assert.strictEqual(place(), '/admin/users admin.users');
  });

  test("the first person's page is gone while the next one loads", async function (assert) {
    await this.openInbox('@access');
    const user = deferred();
    this.session.load = () => user.promise;
    this.session.fromOtherTab(dataFor(BOB));
    await pause();
    assert.dom().doesNotIncludeText('Ada');

    user.resolve(BOB);
    await atRest();
    assert.dom('p').hasText('Mail for Bob');
  });

  test('a token refresh runs no model hook, and keeps the form', async function (assert) {
    await this.openInbox('an async rule');
    const isKept = typeDraft();
    this.log.length = 0;
    this.session.fromOtherTab(dataFor(ADA, { access_token: 'second' }));
    await atRest();
    assert.deepEqual(this.traceOf('secret'), []);
    assert.true(isKept());
  });

  test.each(
    'it is never rendered without its user, when',
    {
      'they sign out': (session) => session.invalidate(),
      'another tab signs out': (session) => session.fromOtherTab(null),
      'another user is loading': (session) =>
        session.fromOtherTab(dataFor(BOB)),
    },
    async function (assert, happen) {
      const slow = deferred();
      const names = new Set();
      class Greeting extends Component {
        @service session;

        get name() {
          names.add(this.session.currentUser?.name ?? 'nobody');
          return this.session.currentUser?.name;
        }

        <template>{{this.name}}</template>
      }
      await this.session.remember(dataFor(ADA));
      await this.boot('/secret', {
        routes: {
          secret: routeWith(access('authenticated')),
          login: class extends routeWith(access('guest')) {
            model() {
              return slow.promise;
            }
          },
        },
        templates: { secret: Greeting },
      });
      this.session.load = () => slow.promise;
      happen(this.session);
      await pause();
      slow.resolve(BOB);
      await atRest();
      names.delete('Bob');
      assert.deepEqual([...names], ['Ada']);
    },
  );
});
