import { getOwner } from '@ember/owner';
import { DEV } from '../ember/dev.ts';
import { readField } from '../ember/read.ts';
import { hasTypedTextIn, lastDenialIn, routes } from '../routing/index.ts';
import { BaseService, authorizerOf } from '../checks/base-service.ts';
import { STOCK_CLASS } from '../core/keys.ts';
import { oneInstance } from '../checks/one-instance.ts';
import type Transition from '@ember/routing/transition';
import type {
  AbilityString,
  AnyString,
  ModelFor,
} from '../core/string-types.ts';
import type { GuardOptions } from '../routing/guard.ts';
import type { LastDenial } from '../routing/last-denial.ts';

/** Turns strings such as "edit post" into checks. Inject it as `can` or as `abilities`. */
export default class CanService extends BaseService {
  /** The route that signs out. Without one, it is the top-level route `logout` or `sign-out`. */
  declare logoutRoute: string | undefined;

  /** @internal */
  static [STOCK_CLASS] = true;

  /** @internal */
  static override create(this: typeof CanService, ...args: object[]): never {
    const create = (Class: typeof BaseService) =>
      BaseService.create.apply(Class, args as []) as BaseService;
    const owner = args[0] && getOwner(args[0]);
    return (owner ? oneInstance(this, owner, create) : create(this)) as never;
  }

  /** In a route hook: waits for the check, turns a denied user away, and tells whether to go on. */
  guard<S extends AnyString>(
    transition: Transition,
    string: AbilityString<S>,
    options?: GuardOptions<ModelFor<S>>,
  ): Promise<boolean>;
  async guard(
    transition: Transition,
    string: string,
    options?: GuardOptions,
  ): Promise<boolean> {
    return routes().guard(authorizerOf(this), transition, string, options);
  }

  /** In the application route's `beforeModel`: makes every route need a signed-in user by default. */
  protectRoutes(transition: Transition): void;
  /** The same, and each of those routes needs this check to pass too. */
  protectRoutes<S extends AnyString>(
    transition: Transition,
    string: AbilityString<S>,
    options?: Omit<GuardOptions, 'model'>,
  ): void;
  protectRoutes(
    transition: Transition,
    string?: string,
    options?: GuardOptions,
  ): void {
    routes().protectRoutes(authorizerOf(this), transition, string, options);
  }

  /** In a route's hook or `error` action: turns the user away as a guard's denial does. */
  refuse(transition: Transition, reason?: string, details?: unknown): void {
    routes().refuse(authorizerOf(this), transition, reason, details);
  }

  /** While this is true of a model of the open page, no guard moves the user. By default: a dirty flag, or typed text. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- an override names the type of its own models
  hasUnsavedEdit(model: any): boolean {
    // The flags of WarpDrive's models and of ember-changeset.
    const flags = ['hasDirtyAttributes', 'isDirty'];
    return (
      hasTypedTextIn(authorizerOf(this).owner) ||
      flags.some((flag) => readField(model, flag) === true)
    );
  }

  /** Whether the guards of a route and its parents would let the user in, now. */
  canVisit(routeName: string, ...models: unknown[]): boolean {
    const authorizer = authorizerOf(this);
    const { allowed, pending } = routes().askVisit(
      authorizer,
      routeName,
      models,
    );
    if (DEV && pending) {
      authorizer.reporter.log(
        'warn',
        `canVisit("${routeName}") is false, because it cannot wait for an async rule or a lazy route. Use canVisitAsync(), or the can-visit helper.`,
      );
    }
    return allowed;
  }

  /** Like `canVisit`, but waits for the user, for lazy routes and for async rules. */
  canVisitAsync(routeName: string, ...models: unknown[]): Promise<boolean> {
    return routes().askVisitAsync(authorizerOf(this), routeName, models);
  }

  /** The last page that this user was refused or lost, until they enter it. Tracked. */
  get lastDenial(): LastDenial | null {
    return lastDenialIn(authorizerOf(this).owner);
  }
}

interface Services {
  can: CanService;
  abilities: CanService;
}

declare module '@ember/service' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- inherited, so that an app may register its subclass
  interface Registry extends Services {}
}
