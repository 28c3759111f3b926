import { DEV, getOwner, setOwner } from '../ember/platform.ts';
import { isThenable } from './async.ts';
import { assertAttributes, setAttributes } from './attributes.ts';
import { checkOf } from './check-of.ts';
import { describe, fail } from './errors.ts';
import { warnOfArgument } from './grant-warnings.ts';
import { namesIn } from './grants.ts';
import { CHECK, HAS_USER, INSTANTIATE } from './keys.ts';
import { askNested, handOn, whenKnownTo } from './nested.ts';
import { definerOf, shadow } from './properties.ts';
import { ruleNameFor } from './strings.ts';
import type { Owner, SessionService } from '../ember/platform.ts';
import type { Check } from './check.ts';
import type { AbilityString, AnyString, ModelFor } from './string-types.ts';
import type { Attributes, CurrentUser, GrantKind } from './types.ts';

// Field initialisers and constructors may read `model`, `user` and services, and a subclass need
// not pass its arguments on. This hands them to the base constructor, for one synchronous call.
let next: Making | undefined;

interface Making {
  owner: Owner | undefined;
  check: Check | undefined;
  attributes: Attributes | undefined;
  model: unknown;
}

/** The rules about one kind of thing. Each check gets a new instance. */
export class NativeAbility<Model = unknown> {
  /** The check's second argument. */
  declare model: Model;
  /** @internal */
  declare [CHECK]: Check | undefined;

  /** Lets the container make one, as in `owner.factoryFor('ability:post').create({ model })`. */
  static create<T extends NativeAbility>(
    this: new (owner?: Owner) => T,
    attributes: Attributes = {},
  ): T {
    return instantiate(this, getOwner(attributes), undefined, attributes);
  }

  /** @internal */
  static [INSTANTIATE](owner?: Owner): (check: Check) => NativeAbility {
    return (check) => instantiate(this, owner, check, check.attributes);
  }

  constructor(owner?: Owner) {
    const making = next;
    next = undefined;
    owner = making?.owner ?? owner;
    if (owner) setOwner(this, owner);
    if (!making) return;

    const { check, model, attributes } = making;
    this[CHECK] = check;
    if (model !== undefined) this.model = model as Model;
    if (attributes && Object.hasOwn(attributes, 'user'))
      shadow(this, 'user', attributes['user'] ?? null);
  }

  /** @internal */
  get [HAS_USER](): true {
    return true;
  }

  /** The current user or `null`. A `user` attribute replaces it for one check. */
  get user(): CurrentUser | null {
    const check = checkOf(this);
    if (DEV) warnIfService(check);
    if (DEV) warnIfMissing(check);
    return check.asker.user;
  }

  set user(user: CurrentUser | null | undefined) {
    shadow(this, 'user', isThenable(user) ? null : (user ?? null));
  }

  /** The `session` service, if the app has one. */
  get session(): SessionService | undefined {
    return checkOf(this).context.identity.session as SessionService | undefined;
  }

  set session(session: SessionService | undefined) {
    shadow(this, 'session', session);
  }

  /** Whether the user has this role in another place than the model. It needs your own `grantsOf`. */
  hasRole(name: string, where: { in: unknown }): boolean;
  /** Whether the user has exactly this role. */
  hasRole(name: string): boolean;
  hasRole(name: string, where?: unknown): boolean {
    return has(this, 'roles', name, where);
  }

  /** Whether the user has this permission in another place than the model. It needs your own `grantsOf`. */
  hasPermission(name: string, where: { in: unknown }): boolean;
  /** Whether the user has this permission, by name or by a wildcard such as `posts:*`. */
  hasPermission(name: string): boolean;
  hasPermission(name: string, where?: unknown): boolean {
    return has(this, 'permissions', name, where);
  }

  /** Whether the session has exactly this OAuth scope. */
  hasScope(name: string): boolean;
  hasScope(name: string, where?: unknown): boolean {
    return has(this, 'scopes', name, where);
  }

  /** Asks another check, about the same user as this one. A denial hands on its reason. */
  allows<S extends AnyString>(
    string: AbilityString<S>,
    model?: ModelFor<S> | null,
    attributes?: Attributes,
  ): boolean;
  allows(string: string, model?: unknown, attributes?: Attributes): boolean {
    const check = checkOf(this);
    return handOn(
      check,
      askNested(check, string, model, withUser(this, attributes)),
    );
  }

  /** Like `allows`, but waits for an async rule. */
  allowsAsync<S extends AnyString>(
    string: AbilityString<S>,
    model?: ModelFor<S> | null,
    attributes?: Attributes,
  ): Promise<boolean>;
  async allowsAsync(
    string: string,
    model?: unknown,
    attributes?: Attributes,
  ): Promise<boolean> {
    const check = checkOf(this);
    const answer = await whenKnownTo(check, () =>
      askNested(check, string, model, withUser(this, attributes)).settle(),
    );
    return handOn(check, answer);
  }

  /** Records why the check fails, with any details for your message, and returns `false`. */
  deny(reason?: string, details?: unknown): false {
    const check = checkOf(this);
    check.reason = reason;
    if (details !== check.details) check.details = details;
    return false;
  }

  /** Turns the words of a string into a rule's name: `edit` → `canEdit`. */
  parseProperty(name: string): string {
    return ruleNameFor(name);
  }

  /** Runs before each rule. `true` or `false` decides, and `undefined` leaves it to the rule. */
  before?(rule: string): HookResult;

  /** Answers for rules that the class does not define. `undefined` means still unknown. */
  fallback?(rule: string): HookResult;
}

type HookResult = boolean | undefined | PromiseLike<boolean | undefined>;

function instantiate<T extends NativeAbility>(
  Class: new (owner?: Owner) => T,
  owner: Owner | undefined,
  check: Check | undefined,
  attributes: Attributes | undefined,
): T {
  // A promise is truthy, so it must not pass for a signed-in user.
  if (isThenable(attributes?.['user'])) {
    attributes = { ...attributes, user: null };
  }

  const model =
    check?.model === undefined ? attributes?.['model'] : check.model;
  let ability;
  next = { owner, check, attributes, model };
  try {
    ability = new Class(owner);
  } catch (error) {
    next = undefined;
    throw error;
  }

  if (attributes) setAttributes(ability, attributes);
  // Again, because the subclass may declare `model` as a field.
  if (model !== undefined && ability.model !== model) ability.model = model;
  return ability;
}

/** Whether an attribute, or the ability's own `user`, has replaced the one who is asking. */
export function isAboutAnotherUser(ability: NativeAbility): boolean {
  if (Object.hasOwn(ability, 'user')) return true;
  // The quick test comes first, except where reading the user may bring a warning.
  if (!DEV && ability.user === checkOf(ability).asker.user) return false;
  return (
    !Object.hasOwn(definerOf(ability, 'user')!, HAS_USER) &&
    ability.user !== checkOf(ability).asker.user
  );
}

function has(
  ability: NativeAbility,
  kind: GrantKind,
  name: string,
  where: unknown,
): boolean {
  const check = checkOf(ability);
  const { grants, reporter } = check.context;
  const isExplicitPlace = typeof where === 'object' && !!where && 'in' in where;
  const place = isExplicitPlace ? where.in : ability.model;
  if (DEV) warnIfService(check);
  if (DEV && !isExplicitPlace) warnOfArgument(where, name, reporter);

  if (isExplicitPlace && !grants.hasPlaces(kind)) {
    fail(
      DEV
        ? `a rule asks for ${describe(name)} with { in }, but ${kind} have no place here. Write grantsOf(user, kind, place) with all three parameters, and with no default value, rest parameter or this._super, which hide them. Do not set grantsFrom to "claims", or override roles or permissions on the can service. Scopes never have a place.`
        : '{ in } needs grantsOf.',
    );
  }
  // A record that has yet to load must not pass for "anywhere".
  if (isExplicitPlace && place == null) return false;

  // The session's claims describe the session's user, and nobody else.
  const isHeld = isAboutAnotherUser(ability)
    ? grants.userHas(ability.user, kind, name, place, isExplicitPlace)
    : grants.has(check.asker, kind, name, place, isExplicitPlace);
  if (DEV) {
    const { user } = isAboutAnotherUser(ability) ? ability : check.asker;
    const inPlace = grants.hasPlaces(kind) && {
      place,
      found: namesIn(grants.listsOf(user, kind, place, isExplicitPlace)),
    };
    check.trace?.grants.push({ kind, name, isHeld, ...inPlace });
  }
  return isHeld;
}

function withUser(
  ability: NativeAbility,
  attributes: Attributes | undefined,
): Attributes | undefined {
  assertAttributes(attributes);
  return isAboutAnotherUser(ability)
    ? { user: ability.user, ...attributes }
    : attributes;
}

function warnIfMissing({ asker: { user }, context }: Check): void {
  if (!user && context.identity.lacksUser) {
    context.reporter.log(
      'warn',
      'a rule reads this.user, which is null though someone is signed in, because the session has no currentUser. Wrap your session service in withCurrentUser(), or override user on the can service.',
    );
  }
}

function warnIfService({ asker: { user }, context }: Check): void {
  if (user && 'isServiceFactory' in (user.constructor ?? {})) {
    context.reporter.log(
      'warn',
      'session.currentUser is a service, so this.user is set even before the user has loaded. Inject it under another name, and return its user from loadUser() of withCurrentUser().',
    );
  }
}
