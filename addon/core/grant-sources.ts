import { DEV, readFrom } from '../ember/platform.ts';
import { attempt, ignore, isThenable } from './async.ts';
import { grantsIn } from './claims.ts';
import { describe, fail } from './errors.ts';
import { warnOfInnerStar, warnOfObjects } from './grant-warnings.ts';
import { coversAny, ownListsOf, namesIn } from './grants.ts';
import type { Reporter } from './reporter.ts';
import type { Asker, GrantKind, GrantLookup } from './types.ts';

/** The members of the service, or a server's options, through which an app supplies its own grants. */
export type GrantSource = Partial<
  Record<GrantKind | 'grantsOf' | 'grantsFrom', unknown>
>;

/** Where the claims about whoever is asking come from. */
export interface ClaimSource {
  claimsOf(asker: Asker): unknown;
  /** Holds the user that a test has given to `actAs`, if any. */
  readonly actor?: { value: unknown };
}

/** What people are granted. Lists are read anew each time, as a plain user may have been edited. */
export class Grants implements GrantLookup {
  #source: GrantSource;
  #isOverridden: (member: keyof GrantSource) => boolean;
  #identity: ClaimSource;
  #reporter: Reporter;
  #stockGrantsOf: unknown;
  /** True while the app's `grantsOf` answers for a place that a rule named, as in `hasRole(name, { in })`. A call of `super.grantsOf(user, kind)` must then give no grants. */
  #isInExplicitPlace: boolean | undefined;

  constructor(
    source: GrantSource,
    isOverridden: (member: keyof GrantSource) => boolean,
    identity: ClaimSource,
    reporter: Reporter,
    stockGrantsOf?: unknown,
  ) {
    this.#source = source;
    this.#isOverridden = isOverridden;
    this.#identity = identity;
    this.#reporter = reporter;
    this.#stockGrantsOf = stockGrantsOf;
  }

  hasPlaces(kind: GrantKind): boolean {
    return (
      kind !== 'scopes' &&
      // A `grantsOf` that ignores the place would grant in all of them. `length` stops counting at
      // a default or a rest parameter, so those are refused too.
      (this.#grantsOf?.length ?? 0) > 2 &&
      this.#source.grantsFrom !== 'claims' &&
      !this.#isOverridden(kind)
    );
  }

  has(
    asker: Asker,
    kind: GrantKind,
    name: string,
    place?: unknown,
    isExplicitPlace?: boolean,
  ): boolean {
    const { status, user } = asker;
    if (this.#isOverridden(kind)) {
      // The app's list may come from the token. That must not count before the user has loaded, or if there is no such user.
      return (
        (status === 'known' || status === 'guest') &&
        this.covers([readFrom(this.#source, kind)], kind, name)
      );
    }
    if (status !== 'known') return false;
    if (this.userHas(user, kind, name, place, isExplicitPlace)) return true;

    const isClaimed = this.covers(this.#inClaims(asker, kind), kind, name);
    if (DEV && isClaimed) this.#warnOfClaim(user, kind, name, place);
    return isClaimed;
  }

  userHas(
    user: unknown,
    kind: GrantKind,
    name: string,
    place?: unknown,
    isExplicitPlace?: boolean,
  ): boolean {
    return this.covers(
      this.listsOf(user, kind, place, isExplicitPlace),
      kind,
      name,
    );
  }

  /** The user's own grants and those in the claims, for the stock `roles`, `permissions` and `scopes`. */
  allNamesOf(asker: Asker, kind: GrantKind): string[] {
    const { status, user } = asker;
    if (status !== 'known') return [];

    const claimed = this.#inClaims(asker, kind);
    if (DEV) {
      for (const name of namesIn(claimed))
        if (!this.userHas(user, kind, name))
          this.#warnOfClaim(user, kind, name);
    }
    return namesIn([...this.listsOf(user, kind), ...claimed]);
  }

  /** What the stock `grantsOf` gives. */
  stockNamesOf(user: unknown, kind: GrantKind): string[] {
    const lists = this.#isInExplicitPlace ? [] : ownListsOf(user, kind);
    if (DEV) warnOfObjects(lists, kind, this.#reporter);
    return namesIn(lists);
  }

  /** The user's own lists of this kind, from `grantsOf` or from their fields, without the claims. */
  listsOf(
    user: unknown,
    kind: GrantKind,
    place?: unknown,
    isExplicitPlace?: boolean,
  ): unknown[] {
    if (!user || kind === 'scopes') return [];
    // `actAs` hides the claims, so its user's own fields count even if `grantsFrom` is 'claims'.
    if (this.#from === 'claims' && !this.#identity.actor?.value) return [];

    const outer = this.#isInExplicitPlace;
    let list: unknown;
    try {
      this.#isInExplicitPlace = isExplicitPlace;
      list = this.#grantsOf?.call(this.#source, user, kind, place);
    } finally {
      this.#isInExplicitPlace = outer;
    }
    // Nothing waits for a promise of grants, so its rejection would go unhandled.
    if (isThenable(list)) void attempt(() => list, ignore);

    // The user's own fields know nothing of places, so they never answer for one that a rule named.
    const lists =
      list === undefined && !isExplicitPlace ? ownListsOf(user, kind) : [list];
    if (DEV) warnOfObjects(lists, kind, this.#reporter);
    return lists;
  }

  /** Every list of grants, a user's or a claim's, is searched here. */
  protected covers(lists: unknown[], kind: GrantKind, name: string): boolean {
    const isCovered = coversAny(lists, kind, name);
    if (DEV && !isCovered && kind === 'permissions')
      warnOfInnerStar(lists, name, this.#reporter);
    return isCovered;
  }

  /** The app's own `grantsOf`, if it has one. */
  get #grantsOf(): ((...args: unknown[]) => unknown) | undefined {
    const { grantsOf } = this.#source;
    return grantsOf !== this.#stockGrantsOf && typeof grantsOf === 'function'
      ? (grantsOf as () => unknown)
      : undefined;
  }

  #inClaims(asker: Asker, kind: GrantKind): unknown[] {
    if (kind !== 'scopes' && this.#from === 'user') return [];

    const claims = this.#identity.claimsOf(asker);
    return claims ? grantsIn(claims, kind) : [];
  }

  get #from(): unknown {
    const from = this.#source.grantsFrom;
    // An app may have an unrelated method named `grantsFrom`. It counts as no setting.
    const isValid =
      from === 'both' ||
      from === 'user' ||
      from === 'claims' ||
      from === undefined ||
      typeof from === 'function';
    return isValid
      ? from
      : fail(
          DEV
            ? `grantsFrom must be "both", "user" or "claims", but is ${describe(from)}.`
            : `bad grantsFrom: ${describe(from)}.`,
        );
  }

  #warnOfClaim(
    user: unknown,
    kind: GrantKind,
    name: string,
    place?: unknown,
  ): void {
    if (
      !DEV ||
      this.listsOf(user, kind, place).every((list) => list === undefined)
    )
      return;

    const reporter = this.#reporter;
    if (!this.#isOverridden('grantsFrom') && reporter.isNew('grantsFrom')) {
      reporter.log(
        'warn',
        `the session's claims grant ${describe(name)}, which the user's own ${kind} lack. Claims outlast a role that was taken away. Set grantsFrom on the can service to "user", "claims" or "both".`,
      );
    }
  }
}
