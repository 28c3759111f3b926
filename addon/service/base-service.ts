import Service from '@ember/service';
import { ignore, isThenable } from '../core/async.ts';
import { assertAttributes } from '../core/attributes.ts';
import { describe, fail, ForbiddenError } from '../core/errors.ts';
import { namesIn } from '../core/grants.ts';
import { CONTEXT } from '../core/keys.ts';
import { ownerOf } from '../ember/owner.ts';
import { definerOf, shadow } from '../core/properties.ts';
import { SessionIdentity } from '../session/identity.ts';
import { Authorizer } from './authorizer.ts';
import { AUTHORIZER } from './keys.ts';
import { Shared } from './shared.ts';
import type { Ability } from '../core/ability.ts';
import type { MaybePromise } from '../core/async.ts';
import type { Check } from '../core/check.ts';
import type {
  AbilityString,
  AnyString,
  ModelFor,
} from '../core/string-types.ts';
import type {
  AbilityRegistry,
  Attributes,
  CurrentUser,
  Decision,
} from '../core/types.ts';
import type { Methods } from './authorizer.ts';

/** The service, less what it knows about routes. */
export class BaseService extends Service {
  /** Where a denied guest is sent. */
  declare loginRoute: string;
  /** Where a signed-in user is sent from a guests' route. */
  declare homeRoute: string;
  /** Where a denied user is sent. Without one, the error substate shows a `ForbiddenError`. */
  declare forbiddenRoute: string | undefined;

  /** @internal */
  [AUTHORIZER]: Authorizer = createAuthorizer(this);

  /** @internal */
  get [CONTEXT](): Shared {
    return this[AUTHORIZER].shared;
  }

  /** The current user or `null`. Override it, with `ready()`, to keep the user elsewhere. */
  get user(): CurrentUser | null {
    return this[CONTEXT].identity.sessionUser;
  }

  set user(user: CurrentUser | null) {
    shadow(this, 'user', user);
  }

  /** The roles of the user and in the session's claims. */
  get roles(): readonly string[] {
    return namesIn(this[CONTEXT].identity.grants('roles'));
  }

  set roles(roles: readonly string[]) {
    shadow(this, 'roles', roles);
  }

  /** The permissions of the user and in the session's claims. */
  get permissions(): readonly string[] {
    return namesIn(this[CONTEXT].identity.grants('permissions'));
  }

  set permissions(permissions: readonly string[]) {
    shadow(this, 'permissions', permissions);
  }

  /** The OAuth scopes in the session's claims. */
  get scopes(): readonly string[] {
    return namesIn(this[CONTEXT].identity.grants('scopes'));
  }

  set scopes(scopes: readonly string[]) {
    shadow(this, 'scopes', scopes);
  }

  /** Resolves once the user is known, and rejects if loading them fails. */
  async ready(): Promise<void> {
    await this[CONTEXT].identity.wait(true);
  }

  /** Whether the check passes, now. For an async rule, use `canAsync`. */
  can<S extends AnyString>(
    string: AbilityString<S>,
    model?: ModelFor<S> | null,
    attributes?: Attributes,
  ): boolean;
  can(string: string, model?: unknown, attributes?: Attributes): boolean {
    const authorizer = authorizerOf(this);
    const probe = authorizer.shared.frame?.probe;
    return probe
      ? probe.answer(string, () => authorizer.decide(string, model, attributes))
      : authorizer.decide(string, model, attributes).now();
  }

  /** The opposite of `can`. */
  cannot<S extends AnyString>(
    string: AbilityString<S>,
    model?: ModelFor<S> | null,
    attributes?: Attributes,
  ): boolean;
  cannot(string: string, model?: unknown, attributes?: Attributes): boolean {
    const allowed: unknown = this.can<string>(string, model, attributes);
    if (!isThenable(allowed)) return !allowed;

    // The app's own `can` gave a promise, which is no yes.
    allowed.then(ignore, ignore);
    return true;
  }

  /** Waits for the user, then for the rule. */
  canAsync<S extends AnyString>(
    string: AbilityString<S>,
    model?: ModelFor<S> | null,
    attributes?: Attributes,
  ): Promise<boolean>;
  async canAsync(
    string: string,
    model?: unknown,
    attributes?: Attributes,
  ): Promise<boolean> {
    return (await later(this, string, model, attributes)).allowed;
  }

  /** Like `canAsync`, but rejects with a `ForbiddenError` when denied. */
  authorize<S extends AnyString>(
    string: AbilityString<S>,
    model?: ModelFor<S> | null,
    attributes?: Attributes,
  ): Promise<void>;
  async authorize(
    string: string,
    model?: unknown,
    attributes?: Attributes,
  ): Promise<void> {
    const check = await later(this, string, model, attributes);
    if (!check.allowed) throw new ForbiddenError({ ...check, model });
  }

  /** The decision and its reason, now. */
  explain<S extends AnyString>(
    string: AbilityString<S>,
    model?: ModelFor<S> | null,
    attributes?: Attributes,
  ): Decision;
  explain(string: string, model?: unknown, attributes?: Attributes): Decision {
    return this[CONTEXT].explain(
      authorizerOf(this).ask(string, model, attributes),
    );
  }

  /** The models that pass, in order. */
  filter<S extends AnyString, Model extends ModelFor<S>>(
    string: AbilityString<S>,
    models: Iterable<Model>,
    attributes?: Attributes,
  ): Model[];
  filter(
    string: string,
    models: Iterable<unknown>,
    attributes?: Attributes,
  ): unknown[] {
    const authorizer = authorizerOf(this);
    if (attributes != null) assertAttributes(attributes);
    return listOf(models, 'models').filter((model) =>
      authorizer.ask(string, model, attributes).now(),
    );
  }

  /** The fields that pass. The rule reads each one as the `field` attribute. */
  permittedFields<S extends AnyString, Field extends string>(
    string: AbilityString<S>,
    model: ModelFor<S> | null | undefined,
    fields: Iterable<Field>,
  ): Field[];
  permittedFields(
    string: string,
    model: unknown,
    fields: Iterable<string>,
  ): string[] {
    const authorizer = authorizerOf(this);
    return listOf(fields, 'fields').filter((field) =>
      authorizer.ask(string, model, { field }).now(),
    );
  }

  /** Splits a string into the names of its ability and its rule. */
  parse(string: string): { abilityName: string; propertyName: string } {
    const { propertyName, found, singular } =
      authorizerOf(this).finder.resolve(string);
    return { abilityName: found()?.name ?? singular(), propertyName };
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
    return authorizerOf(this).value(
      propertyName,
      abilityName,
      model,
      attributes,
    );
  }

  /** A new instance of an ability. Its rules, read directly, skip the hooks. */
  abilityFor<Name extends string>(
    name: Name,
    model?: unknown,
    attributes?: Attributes,
  ): Name extends keyof AbilityRegistry ? AbilityRegistry[Name] : Ability;
  abilityFor(name: string, model?: unknown, attributes?: Attributes): object {
    return authorizerOf(this).instance(name, model, attributes);
  }
}

// On the prototype, so that a subclass may use a field, a getter or `.extend()`.
Object.assign(BaseService.prototype, {
  loginRoute: 'login',
  homeRoute: 'index',
});

/* eslint-disable @typescript-eslint/unbound-method -- only compared */
const { can, cannot, parse, valueFor, abilityFor } =
  BaseService.prototype as Methods;
/* eslint-enable @typescript-eslint/unbound-method */
const STOCK = { can, cannot, parse, valueFor, abilityFor };

function createAuthorizer(service: BaseService): Authorizer {
  const owner = ownerOf(service);
  const identity = new SessionIdentity(
    owner,
    service,
    (member) => definerOf(service, member) !== BaseService.prototype,
  );
  return new Authorizer(owner, new Shared(service, identity), service, STOCK);
}

/** The engine's authorizer during a call that came from an engine, else the service's own. */
export function authorizerOf(service: BaseService): Authorizer {
  const authorizer = service[AUTHORIZER];
  return authorizer.shared.frame?.authorizer ?? authorizer;
}

function later(
  service: BaseService,
  string: string,
  model: unknown,
  attributes?: Attributes,
): MaybePromise<Check> {
  const authorizer = authorizerOf(service);
  return authorizer.shared.identity.whenKnown(() =>
    authorizer.ask(string, model, attributes).settle(),
  );
}

function listOf<T>(items: Iterable<T>, what: string): T[] {
  if (typeof items !== 'object' || !items?.[Symbol.iterator]) {
    fail(`expected a list of ${what}, but got ${describe(items)}.`);
  }
  return [...items];
}
