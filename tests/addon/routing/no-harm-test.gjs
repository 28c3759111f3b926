import { get } from '@ember/object';
import { follow, wait } from 'dummy/tests/helpers/pages';
import {
  ADA,
  atRest,
  Form,
  named,
  openForm,
  Server,
  typeDraft,
} from 'dummy/tests/helpers/forms';
import {
  asking,
  LoggingRoute,
  place,
  routeWith,
  setupRouting,
  shownError,
} from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { access, authorize } from 'ember-abilities';
import { module, test } from 'qunit';

const offline = () => Promise.reject(new Error('offline'));

class InHook extends LoggingRoute {
  async beforeModel(transition) {
    await this.can.guard(transition, 'edit note');
  }
}

module('routing: a refresh while the server is down', function (hooks) {
  setupRouting(hooks);

  const ROUTES = {
    '@access': () => routeWith(access('authenticated')),
    '@authorize': () => routeWith(authorize('edit note')),
    'guard()': () => InHook,
    'a guard on a model that has no id': () =>
      class extends routeWith(authorize('edit note', { on: 'model' })) {
        loads = 0;
        model() {
          return { load: ++this.loads };
        }
      },
    'a guard on a model that is loaded anew': () =>
      class extends routeWith(authorize('edit note', { on: 'model' })) {
        loads = 0;
        model() {
          return { id: 1, load: ++this.loads };
        }
      },
  };

  for (const what of ['the user', 'the user and the rule']) {
    test.each(
      `with ${what} out of reach, it keeps the form under`,
      ROUTES,
      async function (assert, routeFor) {
        const server = new Server();
        await openForm(this, 'a guard', server.ask, {
          routes: { secret: routeFor() },
        });
        const isKept = typeDraft();
        this.session.load = offline;
        server.isDown = what !== 'the user';
        this.session.refreshToken(dataFor(ADA, { token: 2 }));
        await atRest();

        await follow(this.router.refresh());
        await atRest();
        assert.true(isKept(), place());
      },
    );
  }

  test.each(
    'an app that calls refresh() after each transition comes to rest, if what fails is',
    named(['the rule', 'the user']),
    async function (assert, what) {
      const server = Object.assign(new Server(), { isDown: true });
      if (what === 'the user')
        this.session.load = async ({ user }) => (await server.ask()) && user;
      await this.boot('/about', {
        as: 'admin',
        routes: { secret: asking(server.ask) },
      });
      let transitions = 0;
      this.router.on('routeDidChange', async () => {
        if (++transitions > 20) return;
        await wait(10);
        this.can.refresh();
      });

      await this.link('secret');
      await wait(300);
      await atRest();
      assert.true(transitions <= 2, `${transitions} transitions`);
      assert.strictEqual(shownError(), 'The network is down');
    },
  );
});

module(
  'routing: a query that loads another copy of the model',
  function (hooks) {
    setupRouting(hooks);

    hooks.beforeEach(function () {
      this.open = (live, answer) => {
        const rendered = (this.rendered = []);
        const note = (model) => void rendered.push(get(model, 'version'));
        class Search extends routeWith(
          authorize('enter area', { on: 'model', live }),
        ) {
          queryParams = { q: { refreshModel: true } };
          model({ q }) {
            return { id: 1, version: q, answer: () => answer(q) };
          }
        }
        return this.boot('/search?q=open', {
          as: 'admin',
          routes: { search: Search },
          templates: { search: <template>{{note @model}}<Form /></template> },
          settings: { forbiddenRoute: 'forbidden' },
        });
      };
      this.search = async (q) => {
        await follow(this.router.transitionTo({ queryParams: { q } }));
        await atRest();
      };
    });

    for (const live of [true, false]) {
      test.each(
        `with live: ${live}, a denied copy never renders, under`,
        {
          'a rule': (q) => q !== 'shut',
          'an async rule': async (q) => q !== 'shut',
        },
        async function (assert, answer) {
          await this.open(live, answer);
          const isKept = typeDraft();
          await this.search('other');
          assert.true(isKept(), 'an allowed copy keeps the form');

          await this.search('shut');
          assert.strictEqual(place(), '/forbidden forbidden');
          assert.deepEqual(this.rendered, ['open', 'other']);
        },
      );

      test(`with live: ${live}, nor does one whose rule fails`, async function (assert) {
        await this.open(live, (q) => q === 'open' || offline());
        const isKept = typeDraft();
        await this.search('shut');
        assert.true(isKept());
        assert.deepEqual(this.rendered, ['open']);
      });
    }
  },
);
