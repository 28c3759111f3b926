import { get } from '@ember/object';
import { authorizerIn } from '../service/lookup.ts';
import { RouterInternals } from '../ember/router.ts';
import { stepsFor } from './requirements.ts';
import type Owner from '@ember/owner';
import type Route from '@ember/routing/route';
import type RouterService from '@ember/routing/router-service';
import type { Authorizer } from '../service/authorizer.ts';
import type { Step } from './requirements.ts';

/** What guards know about one app: its router, its special routes, and who is asking. */
export class Navigation {
  /** Whether `protectRoutes` has been called. */
  isProtecting = false;
  readonly host: Owner;
  readonly internals: RouterInternals;

  constructor(host: Owner) {
    this.host = host;
    this.internals = new RouterInternals(host);
  }

  get router(): RouterService {
    return this.host.lookup('service:router');
  }

  get authorizer(): Authorizer {
    return authorizerIn(this.host)();
  }

  get identity(): Authorizer['identity'] {
    return this.authorizer.identity;
  }

  routeFor(
    setting: 'loginRoute' | 'homeRoute' | 'forbiddenRoute',
  ): string | undefined {
    return get(this.authorizer.service, setting);
  }

  /** What it takes to be on `routes`, on the way to the route named `target`. */
  stepsFor(
    routes: Route[],
    target: string | undefined,
    modelOf: (route: Route) => unknown,
  ): Step[] {
    const login = withIndex(this.routeFor('loginRoute'));
    const open = [...login, ...withIndex(this.routeFor('forbiddenRoute'))];
    // There is no reaching a nested login route but through its parents.
    const isOpenPath = target !== undefined && login.includes(target);

    return stepsFor(
      routes,
      modelOf,
      ({ fullRouteName: name }) =>
        !this.isProtecting ||
        isOpenPath ||
        name === 'application' ||
        open.includes(name) ||
        this.#isSubstate(name),
    );
  }

  #isSubstate(name: string): boolean {
    const [, parent] = /^(.+)_(?:loading|error)$/.exec(name) ?? [];
    return parent
      ? parent === 'application' || this.internals.hasRoute(parent)
      : /(^|\.)(loading|error)$/.test(name);
  }
}

/** The names that a route's own page may have. */
function withIndex(name: string | undefined): string[] {
  return name ? [name, `${name}.index`] : [];
}
