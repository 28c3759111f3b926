import { find, settled } from '@ember/test-helpers';
import { deferred } from 'dummy/tests/helpers/async';
import {
  adminsOnly,
  LoggingRoute,
  place,
  routeWith,
  setupRouting,
} from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { access } from 'ember-abilities';
import fc from 'fast-check';
import { module, test } from 'qunit';

/** Ada is an admin in one of her tenants. */
const LOGINS = {
  'ada@a': dataFor({ id: 'ada', role: 'admin' }, { org_id: 'a' }),
  'ada@b': dataFor({ id: 'ada' }, { org_id: 'b' }),
  'bob@a': dataFor({ id: 'bob', role: 'admin' }, { org_id: 'a' }),
};
const GUARDED = '[data-page=secret], [data-page=admin], [data-page=lazy]';

const who = fc.constantFrom('ada@a', 'ada@a', 'ada@b', 'bob@a');
const plain = (...types) => fc.record({ type: fc.constantFrom(...types) });
const event = fc.oneof(
  {
    weight: 2,
    arbitrary: fc.record({ type: fc.constantFrom('signIn', 'switch'), who }),
  },
  plain('signOut', 'signOutElsewhere', 'switchTenant', 'refresh'),
  plain('abort', 'abortNext', 'finishLoad', 'finishChunk'),
  {
    weight: 3,
    arbitrary: fc.record({
      type: fc.constant('visit'),
      // `bye` signs out, `admin.users` throws, and `lazy` is split off.
      route: fc.constantFrom(
        ...['bye', 'admin.users', 'admin.reports', 'lazy', 'secret', 'about'],
      ),
    }),
  },
);

/** How long the next event waits: not at all, some microtasks, or a whole task. */
const gap = fc.constantFrom(0, 1, 4, 12, 'task', 'task', 'task');

async function wait(gap) {
  if (gap === 'task') await new Promise((resolve) => setTimeout(resolve));
  else for (let i = 0; i < gap; i++) await null;
}

const story = fc.record({
  first: who,
  events: fc.array(fc.tuple(event, gap), {
    minLength: 4,
    maxLength: 12,
    size: 'max',
  }),
  hasSlowUser: fc.boolean(),
  hasForbiddenRoute: fc.boolean(),
});

module('property: any order of routing events', function (hooks) {
  setupRouting(hooks);

  // An app loads a split route once, so each story gets an app of its own.
  test.each(
    'enters no denied route, leaves a lost one, and locks nobody out',
    fc.sample(story, { seed: 9, numRuns: 120 }),
    async function (assert, story) {
      const faults = [];
      const loads = [];
      const chunk = deferred();
      const { session } = this;
      const data = () => session.data.authenticated;
      const isAdmin = () => data().user?.role === 'admin';

      const guarded = () =>
        class extends adminsOnly() {
          beforeModel() {
            if (!isAdmin()) faults.push(`entered ${this.routeName}`);
          }
        };
      await session.remember(LOGINS[story.first]);
      await this.boot('/about', {
        protect: true,
        settings: story.hasForbiddenRoute && { forbiddenRoute: 'forbidden' },
        substates: ['error', 'admin.error', 'admin.loading'],
        chunk: () => chunk.promise,
        routes: {
          about: routeWith(access('public')),
          secret: guarded(),
          admin: guarded(),
          lazy: guarded(),
          'admin.users': class extends LoggingRoute {
            model() {
              throw new Error('broken');
            }
          },
          bye: class extends LoggingRoute {
            beforeModel() {
              return session.invalidate();
            }
          },
        },
      });

      const { router } = this;
      let [token, aborts, mustAbort, latest] = [0, 0, false];
      const abort = (transition) => {
        if (!transition?.isActive) return;
        aborts++;
        transition.abort();
      };
      router.on('routeWillChange', (transition) => {
        if (transition.isAborted || transition.isIntermediate) return;
        latest = transition;
        if (!mustAbort) return;
        mustAbort = false;
        abort(transition);
      });
      if (story.hasSlowUser) {
        session.load = ({ user }) =>
          new Promise((resolve) => loads.push(() => resolve(user)));
      }

      const login = (who) => ({ ...LOGINS[who], token: token++ });
      const ACTIONS = {
        signIn: ({ who }) => session.signIn(login(who)),
        switch: ({ who }) => session.fromOtherTab(login(who)),
        switchTenant: () =>
          data().sub === 'ada' &&
          session.refreshToken(login(isAdmin() ? 'ada@b' : 'ada@a')),
        refresh: () =>
          data().sub && session.refreshToken({ ...data(), token: token++ }),
        signOut: () => session.invalidate(),
        signOutElsewhere: () => session.fromOtherTab(null),
        abort: () => abort(latest),
        abortNext: () => (mustAbort = true),
        finishLoad: () => loads.shift()?.(),
        finishChunk: () => chunk.resolve(),
        visit: ({ route }) => router.transitionTo(route).catch(() => {}),
      };
      const rest = () => wait('task').then(settled);

      for (const [each, gap] of story.events) {
        ACTIONS[each.type](each);
        await wait(gap);
      }
      mustAbort = false;
      session.load = ({ user }) => user;
      loads.forEach((finish) => finish());
      chunk.resolve();
      await rest();

      // An app that aborts a move keeps the page, until there is news of the user.
      if (aborts > 0) this.can.refresh();
      await rest();
      if (find(GUARDED) && !isAdmin()) faults.push(`left at ${place()}`);
      if (aborts === 0 && /loading|^\S+$/.test(place()))
        faults.push(`stranded at ${place()}`);

      const wasSignedIn = session.isAuthenticated;
      await this.signOut();
      if (find(GUARDED)) faults.push(`a guest is left at ${place()}`);

      // Only a guest's own request for it leads to the route that signs out.
      const asked = wasSignedIn || session.attemptedTransition?.intent.url;
      await this.signIn({ id: 'cy', role: 'admin' });
      if (!session.isAuthenticated && asked !== '/bye')
        faults.push('signed out again');
      if (wasSignedIn && find(GUARDED))
        faults.push(`the next person got ${place()}`);

      assert.deepEqual(faults, [], JSON.stringify(story));
    },
  );
});
