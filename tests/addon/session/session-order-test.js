import { find, settled } from '@ember/test-helpers';
import { deferred } from 'dummy/tests/helpers/async';
import {
  adminsOnly,
  routeWith,
  setupRouting,
  USERS,
} from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { access } from 'ember-abilities';
import fc from 'fast-check';
import { module, test } from 'qunit';

const who = fc.constantFrom('admin', 'admin', 'reader');
const event = fc.oneof(
  fc.record({ type: fc.constantFrom('signIn', 'switch'), who }),
  fc.record({
    type: fc.constantFrom(
      'signOut',
      'signOutElsewhere',
      'failedSignIn',
      'refresh',
      'reload',
    ),
  }),
  {
    weight: 2,
    arbitrary: fc.record({
      type: fc.constantFrom('finishLoad', 'finishLoad', 'failLoad'),
      index: fc.nat(2),
    }),
  },
  {
    weight: 2,
    arbitrary: fc.record({
      type: fc.constant('visit'),
      route: fc.constantFrom(
        'secret',
        'admin.users',
        'admin.reports',
        'about',
        'search',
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

module('property: any order of session events', function (hooks) {
  setupRouting(hooks);

  test("shows the session's user or nobody, enters no denied route, and settles", async function (assert) {
    const faults = [];
    const loads = [];
    const counts = { entered: 0, endedInside: 0 };
    const sessionUser = () =>
      this.session.isAuthenticated ? this.session.data.authenticated.sub : null;

    const guarded = () =>
      class extends adminsOnly() {
        beforeModel() {
          counts.entered++;
          if (sessionUser() !== 'admin')
            faults.push(`${sessionUser()} entered ${this.routeName}`);
        }
      };
    const routes = {
      secret: guarded(),
      admin: guarded(),
      about: routeWith(access('public')),
    };
    await this.boot('/about', {
      routes,
      protect: true,
      settings: { forbiddenRoute: 'forbidden' },
    });

    const { session, router } = this;
    let token = 0;
    const slowLoad = (data) => {
      loads.push({ ...deferred(), data });
      return loads.at(-1).promise;
    };
    const takeLoad = (index) => loads.splice(index % loads.length, 1)[0];
    const finish = (load) => load?.resolve(load.data.user);

    const ACTIONS = {
      signIn: ({ who }) =>
        session.signIn(dataFor(USERS[who], { token: token++ })),
      switch: ({ who }) =>
        session.fromOtherTab(dataFor(USERS[who], { token: token++ })),
      signOut: () => session.invalidate(),
      signOutElsewhere: () => session.fromOtherTab(null),
      failedSignIn: () =>
        session.signIn(new Error('wrong password')).catch(() => {}),
      refresh: () =>
        sessionUser() &&
        session.refreshToken(dataFor(USERS[sessionUser()], { token: token++ })),
      reload: () => session.reloadUser(),
      finishLoad: ({ index }) => finish(takeLoad(index)),
      failLoad: ({ index }) => takeLoad(index)?.reject(new Error('offline')),
      visit: ({ route }) => router.transitionTo(route),
    };

    const checkUser = () => {
      const shown = this.can.user?.id ?? null;
      if (shown !== null && shown !== sessionUser())
        faults.push(`${shown} shown for ${sessionUser()}`);
    };

    const holds = async (events) => {
      session.load = slowLoad;
      for (const [each, gap] of events) {
        ACTIONS[each.type](each);
        checkUser();
        await wait(gap);
        checkUser();
      }

      session.load = (data) => data.user;
      loads.splice(0).forEach(finish);
      await wait('task');
      await settled();
      checkUser();

      const isInside = Boolean(find('[data-page=secret], [data-page=admin]'));
      if (isInside) counts.endedInside++;
      if (isInside && this.can.user?.id !== 'admin')
        faults.push(`${sessionUser()} was left inside`);
      if (session.isLoadingUser) faults.push('still loading');
      if (sessionUser() && !this.can.user && !session.userError)
        faults.push('no user and no error');

      router.replaceWith('about');
      await settled();
      await session.invalidate();
      await settled();
      if (faults.length > 0) throw new Error(faults.splice(0).join('; '));
    };

    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(event, gap), {
          minLength: 6,
          maxLength: 16,
          size: 'max',
        }),
        holds,
      ),
      {
        seed: 6,
        numRuns: 120,
        includeErrorInReport: true,
      },
    );
    assert.true(counts.entered > 15, `${counts.entered} entries`);
    assert.true(
      counts.endedInside > 5,
      `${counts.endedInside} runs ended on a guarded page`,
    );
  });
});
