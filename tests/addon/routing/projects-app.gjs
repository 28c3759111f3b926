import { settled } from '@ember/test-helpers';
import { waitForPromise } from '@ember/test-waiters';
import { Box } from 'dummy/tests/helpers/app';
import {
  LoggingRoute,
  routeWith,
  setupRouting,
} from 'dummy/tests/helpers/routing';
import { Ability, access, authorize } from 'ember-abilities';
import { PolicyService, RemoteAbility } from 'ember-abilities/remote';

export const wait = (ms = 0) => new Promise((r) => setTimeout(r, ms));
export const slow = (ms, v) => waitForPromise(wait(ms)).then(() => v);
export const rest = async (ms = 40) => {
  await settled();
  await wait(ms);
  await settled();
};
export async function untilQuiet(server) {
  for (let seen; seen !== server.calls; await rest(100)) seen = server.calls;
}
export const FormPage = <template>
  <div data-page="form"><input aria-label="t" />{{outlet}}</div>
</template>;
export const TERMS = ['skip terms in account', { redirectTo: 'terms' }];
export const TWO = ['skip factor in account', { redirectTo: 'factor' }];
export const manage = (o) =>
  routeWith(authorize('manage project', { modelFor: 'project', ...o }));
export const projectRoute = (...d) =>
  class extends routeWith(...d) {
    model({ project_id }) {
      this.log.push(`project:model:${project_id}`);
      return { id: project_id };
    }
  };
function routeMap() {
  for (const n of [
    'login',
    'forbidden',
    'about',
    'terms',
    'factor',
    'password',
    'dashboard',
    'logout',
    'search',
    'secret',
  ])
    this.route(n);
  this.route('payout', function () {
    this.route('confirm');
  });
  this.route('project', { path: '/p/:project_id' }, function () {
    this.route('settings', function () {
      this.route('billing');
      this.route('team');
    });
    this.route('member', { path: '/m/:member_id' });
    this.route('overview');
  });
  this.route('app', function () {
    for (const n of ['terms', 'home', 'notes', 'forbidden']) this.route(n);
  });
}
const pages =
  'application index login forbidden about terms factor password dashboard logout search secret payout payout.index payout.confirm project project.index project.settings project.settings.index project.settings.billing project.settings.team project.member project.overview app app.index app.terms app.home app.notes app.forbidden'.split(
    ' ',
  );

/** An app of projects, with terms, a second factor and a policy server. */
export function setup(hooks) {
  setupRouting(hooks);
  hooks.beforeEach(function () {
    const t = this;
    t.db = {
      ada: {
        id: 'ada',
        terms: true,
        factor: true,
        password: true,
        owns: ['1'],
        sees: ['1', '2'],
      },
      bob: {
        id: 'bob',
        terms: true,
        factor: true,
        password: false,
        owns: ['2'],
        sees: ['1', '2'],
      },
    };
    t.token = 0;
    t.data = (id = 'ada') => ({ sub: id, access_token: `t${++t.token}` });
    t.renew = () =>
      t.session.isAuthenticated &&
      t.session.refreshToken(t.data(t.session.data.authenticated.sub));
    t.change = async (c, id = 'ada') => {
      Object.assign(t.db[id], c);
      await t.session.reloadUser();
    };
    t.workspace = new Box({ id: 'a' });
    t.server = { calls: 0, say: () => true };
    t.define(
      'account',
      class extends Ability {
        get canSkipTerms() {
          return this.user?.terms === true;
        }
        get canSkipFactor() {
          return this.user?.factor === true;
        }
        get canSkipPassword() {
          return this.user?.password === true;
        }
      },
    );
    t.define(
      'project',
      class extends Ability {
        get canView() {
          return !!this.user?.sees.includes(this.model.id);
        }
        get canManage() {
          return (
            !!this.user?.owns.includes(this.model.id) ||
            this.deny('owners', { id: this.model.id })
          );
        }
      },
    );
    t.define(
      'note',
      class extends RemoteAbility {
        canEdit() {
          return this.ask('edit');
        }
        canRead() {
          return this.ask('read');
        }
        canUse() {
          return this.ask('use');
        }
      },
    );
    t.Policy = class extends PolicyService {
      async decide(qs) {
        if (++t.server.calls > 60) return qs.map(() => false);
        await t.server.before?.();
        await wait(t.server.ms ?? 3);
        await t.server.after?.();
        if (t.server.down) throw new Error('down');
        return qs.map(t.server.say);
      }
    };
    t.open = async (
      url,
      { rules = [[]], who = 'ada', routes, Policy = t.Policy, ...o } = {},
    ) => {
      t.owner.register('service:policy', Policy);
      t.session.load = async ({ sub }) => {
        await wait(2);
        if (t.session.loads.length < 60) t.onLoad?.();
        return structuredClone(t.db[sub]);
      };
      t.session.handleInvalidation = () => {};
      if (who) await t.session.remember(t.data(who));
      await t.boot(url, {
        routeMap,
        pages,
        settings: { forbiddenRoute: 'forbidden' },
        routes: {
          application: class extends LoggingRoute {
            async beforeModel(tr) {
              await this.session.setup();
              for (const r of rules) this.can.protectRoutes(tr, ...r);
            }
          },
          about: routeWith(access('public')),
          project: projectRoute(),
          logout: class extends LoggingRoute {
            async beforeModel() {
              await this.session.invalidate();
              this.router.replaceWith('login');
            }
          },
          ...routes,
        },
        ...o,
      });
      await rest();
    };
    t.to = async (...a) => {
      t.router.transitionTo(...a);
      await rest();
    };
    t.retry = async () => {
      t.can.lastDenial.retry();
      await rest();
    };
  });
}
