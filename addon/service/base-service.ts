import Service from '@ember/service';
import { ignore, isThenable } from '../core/async.ts';
import { assertAttributes } from '../core/attributes.ts';
import { Check } from '../core/check.ts';
import { describe, fail, ForbiddenError } from '../core/errors.ts';
import { Grants } from '../core/grant-sources.ts';
import { AUTHORIZER } from '../core/keys.ts';
import { listOf } from '../core/list.ts';
import { whenKnownTo } from '../core/nested.ts';
import { chainOf, shadow } from '../core/properties.ts';
import { Reporter } from '../core/reporter.ts';
import { hasLostContext } from '../core/subjects.ts';
import { testSeam } from '../ember/cell.ts';
import { DEV } from '../ember/dev.ts';
import { ownerOf, remember } from '../ember/owner.ts';
import { SessionIdentity } from '../session/identity.ts';
import { Authorizer } from './authorizer.ts';
import { running } from './decide.ts';
import { Listeners } from './listeners.ts';
import { callInto, stockAbilityFor, stockValueFor } from './overrides.ts';
import { Triggers } from './triggers.ts';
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
  GrantKind,
} from '../core/types.ts';
import type { DecisionEvent } from './listeners.ts';
import type { Methods } from './overrides.ts';

/** The service, less what it knows about routes. */
export class BaseService extends Service {
  /** Where a denied guest is sent. */
  declare loginRoute: string;
  /** Where a signed-in user is sent from a guests' route. */
  declare homeRoute: string;
  /** Where a denied user is sent. Without one, the error substate shows a `ForbiddenError`. */
  declare forbiddenRoute: string | undefined;
  /** Where roles and permissions come from: the user, the session's claims, or both. */
  declare grantsFrom: string;

  /** @internal */
  [AUTHORIZER]: Authorizer = createAuthorizer(this);

  /** The current user or `null`. Override it, with `ready()`, to keep the user elsewhere. */
  get user(): CurrentUser | null {
    // `.extend({ user })` reads this on the prototype, which belongs to no app.
    return this[AUTHORIZER]?.identity.sessionUser;
  }

  set user(user: CurrentUser | null) {
    shadow(this, 'user', user);
  }

  /** The roles of the user and in the session's claims. */
  get roles(): readonly string[] {
    return namesOf(this, 'roles');
  }

  set roles(roles: readonly string[]) {
    shadow(this, 'roles', roles);
  }

  /** The permissions of the user and in the session's claims. */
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

  /** Whether the check passes, now. For an async rule, use `canAsync`. */
  can<S extends AnyString>(
    string: AbilityString<S>,
    model?: ModelFor<S> | null,
    attributes?: Attributes,
  ): boolean;
  can(string: string, model?: unknown, attributes?: Attributes): boolean {
    const authorizer = authorizerOf(this);
    const check = new Check(authorizer, string, model, attributes);
    return (
      callInto(this)?.replay?.(check).allowed ??
      authorizer.answer(check, 'stock').now()
    );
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
    const [check] = await answerAll(this, string, [[model, attributes]]);
    return check!.allowed;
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
    const [check] = await answerAll(this, string, [[model, attributes]], true);
    if (!check!.allowed) throw new ForbiddenError(check);
  }

  /** The decision and its reason, now. */
  explain<S extends AnyString>(
    string: AbilityString<S>,
    model?: ModelFor<S> | null,
    attributes?: Attributes,
  ): Decision;
  explain(string: string, model?: unknown, attributes?: Attributes): Decision {
    return authorizerOf(this).ask(string, model, attributes).explain();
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
    assertAttributes(attributes);
    return listOf(models, 'models').filter((model) =>
      authorizer.ask(string, model, attributes).now(),
    );
  }

  /** Like `filter`, but waits for the user and for the rules, which are all asked at once. */
  filterAsync<S extends AnyString, Model extends ModelFor<S>>(
    string: AbilityString<S>,
    models: Iterable<Model>,
    attributes?: Attributes,
  ): Promise<Model[]>;
  async filterAsync(
    string: string,
    models: Iterable<unknown>,
    attributes?: Attributes,
  ): Promise<unknown[]> {
    assertAttributes(attributes);
    const list = listOf(models, 'models');
    const checks = await answerAll(
      this,
      string,
      list.map((model) => [model, attributes]),
    );
    return list.filter((_, i) => checks[i]!.allowed);
  }

  /** The fields that pass. The rule reads each one as the `field` attribute. */
  permittedFields<S extends AnyString, Field extends string>(
    string: AbilityString<S>,
    model: ModelFor<S> | null | undefined,
    fields: Iterable<Field>,
    attributes?: Attributes,
  ): Field[];
  permittedFields(
    string: string,
    model: unknown,
    fields: Iterable<string>,
    attributes?: Attributes,
  ): string[] {
    const authorizer = authorizerOf(this);
    assertAttributes(attributes);
    return listOf(fields, 'fields').filter((field) =>
      authorizer.ask(string, model, { ...attributes, field }).now(),
    );
  }

  /** Like `permittedFields`, but waits for the user and for the rules. */
  permittedFieldsAsync<S extends AnyString, Field extends string>(
    string: AbilityString<S>,
    model: ModelFor<S> | null | undefined,
    fields: Iterable<Field>,
    attributes?: Attributes,
  ): Promise<Field[]>;
  async permittedFieldsAsync(
    string: string,
    model: unknown,
    fields: Iterable<string>,
    attributes?: Attributes,
  ): Promise<string[]> {
    assertAttributes(attributes);
    const list = listOf(fields, 'fields');
    const checks = await answerAll(
      this,
      string,
      list.map((field) => [model, { ...attributes, field }]),
    );
    return list.filter((_, i) => checks[i]!.allowed);
  }

  /** Splits a string into the names of its ability and its rule. */
  parse(string: string): { abilityName: string; propertyName: string } {
    const { propertyName, abilityClass, singular } =
      authorizerOf(this).finder.parse(string);
    return { abilityName: abilityClass()?.name ?? singular(), propertyName };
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

// On the prototype, so that a subclass may use a field, a getter or `.extend()`.
Object.assign(BaseService.prototype, {
  loginRoute: 'login',
  homeRoute: 'index',
  grantsFrom: 'both',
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
  const reporter = new Reporter();

  return new Authorizer(owner, {
    service,
    stock: STOCK,
    identity,
    grants: new Grants(service, isOverridden, identity, reporter, grantsOf),
    reporter,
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

/** Waits for the user, then asks one string about each model at once. */
function answerAll(
  service: BaseService,
  string: string,
  questions: [model: unknown, attributes?: Attributes][],
  isEnforced = false,
): Check[] | PromiseLike<Check[]> {
  const authorizer = authorizerOf(service);
  const caller = running;
  const askAll = () =>
    Promise.all(
      questions.map(async (question) => {
        const check = new Check(authorizer, string, ...question);
        check.isEnforced = isEnforced;
        check.root = caller?.root;
        return authorizer.answer(check).settle();
      }),
    );
  return caller
    ? whenKnownTo(caller, askAll)
    : authorizer.identity.whenKnown(askAll, false, (checks) =>
        checks.some(hasLostContext),
      );
}
