import { DEV, getOwner, readField, setOwner } from '../ember/platform.ts';
import {
  assertAttributes,
  presetAttributes,
  setAttributes,
  setUser,
} from './attributes.ts';
import { checkOf, isAboutAnotherUser } from './check-of.ts';
import { isAboutField, watchField } from './field-reads.ts';
import { hasGrant } from './has-grant.ts';
import { idAsText } from './ids.ts';
import { CHECK, HAS_USER, INSTANTIATE } from './keys.ts';
import { askNested, handOn } from './nested.ts';
import { shadow } from './properties.ts';
import { ruleNameFor } from './strings.ts';
import type { Owner, SessionService } from '../ember/platform.ts';
import type { Check } from './check.ts';
import type { AbilityString, AnyString, ModelFor } from './string-types.ts';
import type { Attributes, CurrentUser } from './types.ts';

// Field initialisers and constructors may read `model`, `user`, attributes and services, and a subclass
// need not pass its arguments on. This hands them to the base constructor, for one synchronous call.
let next: Making | undefined;

interface Making {
  owner: Owner | undefined;
  check: Check | undefined;
  attributes: Attributes | undefined;
  model: unknown;
  /** `'field'` if the check is about one. That attribute is then set so that its reads are noticed. */
  watched: 'field' | undefined;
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

    const { check, model, attributes, watched } = making;
    this[CHECK] = check;
    if (attributes) presetAttributes(this, attributes, watched);
    if (watched) watchField(this, check!);
    if (model !== undefined) this.model = model as Model;
  }

  /** @internal */
  get [HAS_USER](): true {
    return true;
  }

  /** The current user or `null`. A `user` attribute replaces it for one check. */
  get user(): CurrentUser | null {
    const check = checkOf(this);
    if (DEV) check.context.observer?.userRead(check);
    return check.asker.user;
  }

  set user(user: CurrentUser | null | undefined) {
    setUser(this, user);
  }

  /** The `session` service, if the app has one. */
  get session(): SessionService | undefined {
    return checkOf(this).context.identity.session as SessionService | undefined;
  }

  set session(session: SessionService | undefined) {
    shadow(this, 'session', session);
  }

  /** Whether the user has this id. `7` equals `'7'`, and a missing id equals nothing. */
  isUser(id: unknown): boolean {
    const own = idAsText(readField(this.user, 'id'));
    const other = idAsText(id);
    const isUser = own !== undefined && own === other;
    if (DEV) {
      const check = checkOf(this);
      check.context.observer?.idCompared(check, other, isUser);
    }
    return isUser;
  }

  /** Whether the user has this role in another place than the model. It needs your own `grantsOf`. */
  hasRole(name: string, where: { in: unknown }): boolean;
  /** Whether the user has exactly this role. */
  hasRole(name: string): boolean;
  hasRole(name: string, where?: unknown, names?: unknown): boolean {
    return hasGrant(this, 'roles', name, where, names);
  }

  /** Whether the user has this permission in another place than the model. It needs your own `grantsOf`. */
  hasPermission(name: string, where: { in: unknown }): boolean;
  /** Whether the user has this permission, by name or by a wildcard such as `posts:*`. */
  hasPermission(name: string): boolean;
  hasPermission(name: string, where?: unknown, names?: unknown): boolean {
    return hasGrant(this, 'permissions', name, where, names);
  }

  /** Whether the session has exactly this OAuth scope. */
  hasScope(name: string): boolean;
  hasScope(name: string, where?: unknown, names?: unknown): boolean {
    return hasGrant(this, 'scopes', name, where, names);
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
    const answer = await check.context.whenKnownTo(check, () =>
      askNested(check, string, model, withUser(this, attributes)).settle(),
    );
    return handOn(check, answer);
  }

  /** Records why the check fails, with any details for your message, and returns `false`. */
  deny(reason?: string, details?: unknown): false {
    const check = checkOf(this);
    check.hasCalledDeny = true;
    return check.deny(reason, details);
  }

  /** Turns the words of a string into a rule's name: `edit` → `canEdit`. */
  parseProperty(name: string): string {
    return ruleNameFor(name);
  }

  /** Runs before each rule. `true` or `false` decides. `undefined` leaves it to the rule, unless you have called `deny()`. */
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
  const model =
    check?.model === undefined ? attributes?.['model'] : check.model;
  const watched = check && isAboutField(check) ? 'field' : undefined;
  let ability;
  next = { owner, check, attributes, model, watched };
  try {
    ability = new Class(owner);
  } catch (error) {
    next = undefined;
    throw error;
  }

  if (attributes) setAttributes(ability, attributes, watched);
  // Again, because the subclass may declare `model` as a field.
  if (model !== undefined && ability.model !== model) ability.model = model;
  return ability;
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
