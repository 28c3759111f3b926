/* eslint-disable @typescript-eslint/no-empty-object-type -- apps fill these interfaces in */

/** Maps ability names to their classes, so that strings and models are type-checked. */
export interface AbilityRegistry {}

/** The type of `this.user`. Extend it with your app's user type. */
export interface CurrentUser {}

/** Extra facts for one check, set on the ability before its rule runs. */
export type Attributes = Record<string, unknown>;

/** What a rule passed to `deny()` beside the reason. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each rule has its own, and a template cannot cast
export type Details = any;

/** The answer to a check, and why. */
export interface Decision {
  allowed: boolean;
  /** What the rule passed to `deny()`. */
  reason: string | undefined;
  /** Its second argument, if there was one. */
  details?: Details;
  /** The rule or the user has not arrived yet. */
  isPending: boolean;
  /** This is the last answer, which a template keeps while the rule is asked again. */
  isRefreshing: boolean;
  /** What the rule, or loading the user, failed with. A last answer may stand beside it. */
  error: unknown;
  ability: string | undefined;
  rule: string | undefined;
}

/** What `fieldsToX` gives: names, or `'*'` for all. It is `undefined` if the ability has no such member. */
export type FieldList = readonly string[] | '*' | undefined;

/** What gave a check its answer. */
export type DecidedBy = 'rule' | 'before' | 'fallback' | 'server' | 'override';

/** `roles`, `permissions` or `scopes`. */
export type GrantKind = 'roles' | 'permissions' | 'scopes';

/** Who is asking, at one moment. */
export interface Asker {
  /** `refused` is a session whose user turned out to be `null`. */
  readonly status: 'guest' | 'loading' | 'known' | 'failed' | 'refused';
  /** Set only when known, and not even then if the session has nothing but claims. */
  readonly user: CurrentUser | null;
  /** Set only when failed. */
  readonly error?: unknown;
  /** Goes up when another user, tenant or sign-in is asking. */
  readonly person: number;
  /** Goes up then too, and at a token refresh, a reload of the user or `refresh()`. */
  readonly changes: number;
}

/** Follows who is asking. The session layer or a server supplies it, so that `core/` needs no session. */
export interface Identity {
  readonly asker: Asker;
  readonly session?: object;
}
