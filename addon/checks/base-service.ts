import Service from '@ember/service';
import { Checks } from '../core/checks.ts';
import { describe, fail } from '../core/errors.ts';
import { Grants } from '../core/grant-sources.ts';
import { AUTHORIZER, HOST } from '../core/keys.ts';
import { Listeners } from '../core/listeners.ts';
import { chainOf, copyMembers, shadow } from '../core/properties.ts';
import { Reporter } from '../core/reporter.ts';
import { testSeam } from '../ember/cell.ts';
import { DEV } from '../ember/dev.ts';
import { ownerOf, remember } from '../ember/owner.ts';
import { SessionIdentity } from '../session/identity.ts';
import { Authorizer } from './authorizer.ts';
import { running } from './decide.ts';
import { callInto, stockAbilityFor, stockValueFor } from './overrides.ts';
import { Triggers } from './triggers.ts';
import type { DecisionEvent } from '../core/listeners.ts';
import type {
  AbilityRegistry,
  Attributes,
  CurrentUser,
  GrantKind,
} from '../core/types.ts';
import type { Methods } from './overrides.ts';

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type -- the members of `Checks` are copied in below */
export interface BaseService extends Checks {}

/** The service, less what it knows about routes. */
export class BaseService extends Service {
  /** Where a denied guest is sent. */
  declare loginRoute: string;
  /** Where a signed-in user is sent from a guests' route. */
  declare homeRoute: string;
  /** Where a denied user is sent. Without one, the error substate shows a `ForbiddenError`. */
  declare forbiddenRoute: string | undefined;
  /** Where roles and permissions come from: `'user'`, `'claims'` or `'both'`. Unset, the user wins over the claims. */
  declare grantsFrom: string | undefined;

  /** @internal */
  [AUTHORIZER]: Authorizer = createAuthorizer(this);

  /** @internal */
  get [HOST](): Authorizer {
    return authorizerOf(this);
  }

  /** The current user or `null`. Override it, with `ready()`, to keep the user elsewhere. */
  get user(): CurrentUser | null {
    // `.extend({ user })` reads this on the prototype, which belongs to no app.
    return this[AUTHORIZER]?.identity.sessionUser;
  }

  set user(user: CurrentUser | null) {
    shadow(this, 'user', user);
    this[AUTHORIZER]?.identity.noteOwnUser();
  }

  /** The roles that count for a check with no model. */
  get roles(): readonly string[] {
    return namesOf(this, 'roles');
  }

  set roles(roles: readonly string[]) {
    shadow(this, 'roles', roles);
  }

  /** The permissions that count for a check with no model. */
  get permissions(): readonly string[] {
    return namesOf(this, 'permissions');
  }

  set permissions(permissions: readonly string[]) {
    shadow(this, 'permissions', permissions);
  }

  /** The OAuth scopes in the session's claims. */
  get scopes(): readonly string[] {
    return namesOf(this, 'scopes');
  }

  set scopes(scopes: readonly string[]) {
    shadow(this, 'scopes', scopes);
  }

  /** The names of a user's own roles or permissions. Override it if they are records, or hold in one place. */
  grantsOf(
    user: CurrentUser,
    kind: 'roles' | 'permissions',
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- an override names its own places
    place?: any,
  ): readonly string[];
  grantsOf(
    user: CurrentUser,
    kind: 'roles' | 'permissions',
  ): readonly string[] {
    return this[AUTHORIZER].grants.stockNamesOf(user, kind);
  }

  /** Resolves once the user is known, and rejects if loading them fails. */
  async ready(): Promise<void> {
    // Not again for a rule, as each failure would run that rule again.
    await this[AUTHORIZER].identity.wait(!running);
  }

  /** Asks every live check and the current route's guards again. */
  refresh(): void {
    this[AUTHORIZER].triggers.refresh();
  }

  /** Tells `listener` of each final decision, outside rendering. Returns a function that stops it. */
  onDecision(listener: (decision: DecisionEvent) => unknown): () => void {
    if (typeof listener !== 'function') {
      fail(`expected a function, but got ${describe(listener)}.`);
    }
    return this[AUTHORIZER].listeners.add((event) => listener(event));
  }

  /** Splits a string into the names of its ability and its rule. */
  parse(string: string): { abilityName: string; propertyName: string } {
    const { propertyName, abilityClass, names } =
      authorizerOf(this).finder.parse(string);
    return { abilityName: abilityClass?.name ?? names[1], propertyName };
  }

  /** What a rule returns, as it is. That may be a promise, so do not use it as a yes or no. */
  valueFor(
    propertyName: string,
    abilityName: string,
    model?: unknown,
    attributes?: Attributes,
  ): unknown {
    if (typeof propertyName !== 'string') {
      fail(`expected the name of a rule, but got ${describe(propertyName)}.`);
    }
    return stockValueFor(
      authorizerOf(this),
      propertyName,
      abilityName,
      model,
      attributes,
    );
  }

  /** A new instance of an ability. Its rules, read directly, skip the hooks. */
  abilityFor<Name extends keyof AbilityRegistry>(
    name: Name,
    model?: unknown,
    attributes?: Attributes,
  ): AbilityRegistry[Name];
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- native or classic, and a subclass may return either
  abilityFor(name: string, model?: unknown, attributes?: Attributes): any;
  abilityFor(name: string, model?: unknown, attributes?: Attributes): object {
    return stockAbilityFor(authorizerOf(this), name, model, attributes);
  }
}

copyMembers(Checks.prototype, BaseService.prototype);

// On the prototype, so that a subclass may use a field, a getter or `.extend()`.
Object.assign(BaseService.prototype, {
  loginRoute: 'login',
  homeRoute: 'index',
});

/* eslint-disable @typescript-eslint/unbound-method -- only compared */
const { can, cannot, parse, valueFor, abilityFor } =
  BaseService.prototype as Methods;
const { grantsOf } = BaseService.prototype;
/* eslint-enable @typescript-eslint/unbound-method */
const STOCK = { can, cannot, parse, valueFor, abilityFor };

function createAuthorizer(service: BaseService): Authorizer {
  const owner = ownerOf(service);
  // The members of the app's subclasses, which are slow to find.
  const inSubclass = remember(() => {
    const chain = chainOf(Reflect.getPrototypeOf(service));
    const subclasses = chain.slice(0, chain.indexOf(BaseService.prototype));
    return new Set(subclasses.flatMap(Reflect.ownKeys));
  });
  const isOverridden = (member: string) =>
    Object.hasOwn(service, member) || inSubclass().has(member);
  const identity = new SessionIdentity(owner, service, isOverridden);

  return new Authorizer(owner, {
    service,
    stock: STOCK,
    identity,
    grants: new Grants(service, isOverridden, identity, grantsOf),
    reporter: new Reporter(),
    listeners: new Listeners(),
    triggers: new Triggers(service, identity),
    force: testSeam(),
    page: DEV ? { checks: new Map(), onChange: new Set() } : undefined,
  });
}

/** The engine's authorizer during a call that came from an engine, else the service's own. */
export function authorizerOf(service: BaseService): Authorizer {
  return (callInto(service)?.place as Authorizer) ?? service[AUTHORIZER];
}

function namesOf(service: BaseService, kind: GrantKind): string[] {
  // `.extend({ roles })` reads the list on the prototype, which belongs to no app.
  const authorizer = service[AUTHORIZER];
  return authorizer?.grants.allNamesOf(authorizer.identity.asker, kind);
}
