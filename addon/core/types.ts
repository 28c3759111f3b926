/* eslint-disable @typescript-eslint/no-empty-object-type -- apps fill these interfaces in */

import type { Reporter } from './reporter.ts';

/** Maps ability names to their classes, so that strings and models are type-checked. */
export interface AbilityRegistry {}

/** The type of `this.user`. Extend it with your app's user type. */
export interface CurrentUser {}

/** Extra facts for one check, set on the ability before its rule runs. */
export type Attributes = Record<string, unknown>;

/** The answer to a check, and why. */
export interface Decision {
  allowed: boolean;
  /** What the rule passed to `deny()`. */
  reason: string | undefined;
  /** The rule or the user has not arrived yet. */
  isPending: boolean;
  /** What an async rule rejected with. */
  error: unknown;
  ability: string | undefined;
  rule: string | undefined;
}

/** `roles`, `permissions` or `scopes`. */
export type GrantKind = 'roles' | 'permissions' | 'scopes';

/** Who is asking. The session layer supplies it, so that `core/` needs no session. */
export interface Identity {
  readonly user: CurrentUser | null;
  readonly session: object | undefined;
  has(kind: GrantKind, name: string): boolean;
}

/** What the checks of one app share. */
export interface Context {
  readonly identity: Identity;
  readonly reporter: Reporter;
}
