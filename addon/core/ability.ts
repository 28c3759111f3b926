import { getOwner, setOwner } from '@ember/owner';
import { extendAbility } from '../classic/bridge.ts';
import { isThenable } from './async.ts';
import { setAttributes } from './attributes.ts';
import { Check } from './check.ts';
import { fail } from './errors.ts';
import { grantsOfUser, isGranted } from './grants.ts';
import { CHECK, CONTEXT, HAS_USER, INSTANTIATE } from './keys.ts';
import { ownersFrom } from '../ember/owner.ts';
import { definerOf, shadow } from './properties.ts';
import { Reporter } from './reporter.ts';
import { ruleNameFor } from './strings.ts';
import type Owner from '@ember/owner';
import type { Registry } from '@ember/service';
import type { ExtendedAbility } from '../classic/bridge.ts';
import type {
  Attributes,
  Context,
  CurrentUser,
  GrantKind,
  Identity,
} from './types.ts';

const NOBODY: Identity = { user: null, session: undefined, has: () => false };

// Field initialisers and constructors may read `model`, `user` and services, and a subclass need
// not pass its arguments on. These hand them to the base constructor, for one synchronous call.
let nextOwner: Owner | undefined;
let nextCheck: Check | undefined;
let nextModel: unknown;
let nextAttributes: Attributes | undefined;

/** The rules about one kind of thing. Each check gets a new instance. */
export class Ability<Model = unknown> {
  /** The check's second argument. */
  declare model: Model;
  /** @internal */
  declare [CHECK]: Check | undefined;

  /** Lets the container make one, as in `owner.factoryFor('ability:post').create({ model })`. */
  static create<T extends Ability>(
    this: new (owner?: Owner) => T,
    attributes: Attributes = {},
  ): T {
    return instantiate(
      this,
      getOwner(attributes),
      undefined,
      undefined,
      attributes,
    );
  }

  /** @internal */
  static [INSTANTIATE](
    owner: Owner,
    check: Check,
    model: unknown,
    attributes: Attributes | undefined,
  ): Ability {
    return instantiate(this, owner, check, model, attributes);
  }

  /** Makes a classic (`EmberObject`) ability that has `user`, `session` and the hooks. */
  static extend(...definitions: object[]): ExtendedAbility {
    if (this !== Ability) {
      fail(
        `${this.name}.extend() would lose the members of a native class. Write "class extends ${this.name}".`,
      );
    }
    return extendAbility(Ability.prototype, definitions);
  }

  constructor(owner?: Owner) {
    owner = nextOwner ?? owner;
    if (owner) setOwner(this, owner);
    this[CHECK] = nextCheck;
    if (nextModel !== undefined) this.model = nextModel as Model;
    if (nextAttributes && Object.hasOwn(nextAttributes, 'user')) {
      shadow(this, 'user', nextAttributes['user'] ?? null);
    }
    nextOwner = nextCheck = nextModel = nextAttributes = undefined;
  }

  /** @internal */
  get [HAS_USER](): true {
    return true;
  }

  /** The current user or `null`. A `user` attribute replaces it for one check. */
  get user(): CurrentUser | null {
    return checkOf(this).context.identity.user;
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

  /** Whether the user has exactly this role. */
  hasRole(name: string): boolean {
    return has(this, 'roles', name);
  }

  /** Whether the user has this permission, by name or by a wildcard such as `posts:*`. */
  hasPermission(name: string): boolean {
    return has(this, 'permissions', name);
  }

  /** Whether the session has exactly this OAuth scope. */
  hasScope(name: string): boolean {
    return has(this, 'scopes', name);
  }

  /** Records why the check fails, and returns `false`. */
  deny(reason?: string): false {
    checkOf(this).reason = reason;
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
type SessionService = Registry extends {
  session: infer Session;
}
  ? Session
  : { isAuthenticated?: boolean; [member: string]: unknown };

function instantiate<T extends Ability>(
  Class: new (owner?: Owner) => T,
  owner: Owner | undefined,
  check: Check | undefined,
  model: unknown,
  attributes: Attributes | undefined,
): T {
  if (attributes) {
    if (model === undefined) model = attributes['model'];
    // A promise is truthy, so it must not pass for a signed-in user.
    if (isThenable(attributes['user'])) {
      attributes = { ...attributes, user: null };
    }
  }

  let ability;
  nextOwner = owner;
  nextCheck = check;
  nextModel = model;
  nextAttributes = attributes;
  try {
    ability = new Class(owner);
  } finally {
    nextOwner = nextCheck = nextModel = nextAttributes = undefined;
  }

  if (attributes) setAttributes(ability, attributes);
  // Again, because the subclass may declare `model` as a field.
  if (model !== undefined) ability.model = model;
  return ability;
}

/** An ability that the container made belongs to no check, and finds the user by itself. */
function checkOf(ability: Ability): Check {
  return (ability[CHECK] ??= new Check(contextIn(getOwner(ability)), ''));
}

function contextIn(owner: Owner | undefined): Context {
  for (const place of owner ? ownersFrom(owner) : []) {
    for (const name of ['service:can', 'service:abilities'] as const) {
      const service = place.lookup(name) as { [CONTEXT]?: Context } | undefined;
      if (service?.[CONTEXT]) return service[CONTEXT];
    }
  }
  return { identity: NOBODY, reporter: new Reporter() };
}

function has(ability: Ability, kind: GrantKind, name: string): boolean {
  const { identity } = checkOf(ability).context;

  // The session's claims describe the session's user, and nobody else.
  return isAboutAnotherUser(ability, identity)
    ? isGranted(grantsOfUser(ability.user, kind), kind, name)
    : identity.has(kind, name);
}

function isAboutAnotherUser(ability: Ability, identity: Identity): boolean {
  const definer = definerOf(ability, 'user')!;
  if (definer === ability) return true;

  return !Object.hasOwn(definer, HAS_USER) && ability.user !== identity.user;
}
