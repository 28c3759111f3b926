import { readField, readFrom } from '../ember/platform.ts';
import { grantsIn } from './claims.ts';
import { describe, fail } from './errors.ts';
import { namesIn } from './grants.ts';
import type { Asker, GrantKind } from './types.ts';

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

type GrantsFrom = 'user' | 'claims' | 'both' | undefined;

/** What the stock `grantsOf` gives for a user who says nothing of a kind. Unlike `[]`, it leaves the claims to count. */
const NOTHING_SAID: readonly string[] = Object.freeze([]);

/** In a function's source: a default, a rest parameter or `arguments`, none of which its `length` counts. */
const HIDES_PARAMETERS = /^[^(=]*\([^)]*(=|\.\.\.)|\barguments\b/;

/**
 * Finds the lists of grants that count. They are read anew each time, as a plain user may have been
 * edited. A `place` is the rule's model, unless the rule named one with `{ in }`. Then `isNamed` is true.
 */
export class Grants {
  #source: GrantSource;
  #isOverridden: (kind: GrantKind) => boolean;
  #identity: ClaimSource;
  #stockGrantsOf: unknown;
  /** True while the app's `grantsOf` answers for a named place. `super.grantsOf(user, kind)` must then give no grants. */
  #isInNamedPlace = false;

  constructor(
    source: GrantSource,
    isOverridden: (kind: GrantKind) => boolean,
    identity: ClaimSource,
    stockGrantsOf?: unknown,
  ) {
    this.#source = source;
    this.#isOverridden = isOverridden;
    this.#identity = identity;
    this.#stockGrantsOf = stockGrantsOf;
  }

  /** Whether the app tells grants of this kind apart by place. */
  hasPlaces(kind: GrantKind): boolean {
    // A `grantsOf` that ignores the place would grant in all of them, so this has to be certain.
    return (
      this.mayHavePlaces(kind) &&
      this.#grantsOf!.length > 2 &&
      !this.#isOverridden(kind)
    );
  }

  /** Whether it may do so, as with a default for the place. Then all that keeps grants in their places applies. */
  mayHavePlaces(kind: GrantKind): boolean {
    const grantsOf = this.#grantsOf;
    return (
      kind !== 'scopes' &&
      !!grantsOf &&
      this.#source.grantsFrom !== 'claims' &&
      (grantsOf.length > 2 || HIDES_PARAMETERS.test(String(grantsOf)))
    );
  }

  /** The lists of the one who is asking. */
  ofAsker(
    asker: Asker,
    kind: GrantKind,
    place: unknown,
    isNamed: boolean,
  ): unknown[] {
    if (!this.#isOverridden(kind))
      return this.#ofSession(asker, kind, place, isNamed);

    // The app's list may come from the token. That must not count before the user has loaded, or if there is no such user.
    const { status } = asker;
    return status === 'known' || status === 'guest'
      ? [readFrom(this.#source, kind)]
      : [];
  }

  /** A user's own lists, from `grantsOf` or from their fields. There are none if they say nothing of this kind. */
  ofUser(
    user: unknown,
    kind: GrantKind,
    place: unknown,
    isNamed: boolean,
  ): unknown[] {
    if (!user || kind === 'scopes') return [];
    // `actAs` hides the claims, so its user's own fields count even if `grantsFrom` is 'claims'.
    if (this.#source.grantsFrom === 'claims' && !this.#identity.actor?.value)
      return [];

    const grantsOf = this.#grantsOf;
    if (!grantsOf) return fieldsOf(user, kind);

    const outer = this.#isInNamedPlace;
    let list: unknown;
    try {
      this.#isInNamedPlace = isNamed;
      list = grantsOf.call(this.#source, user, kind, place);
    } finally {
      this.#isInNamedPlace = outer;
    }
    if (list === NOTHING_SAID) return [];
    return list !== undefined || this.#isInPlace(kind, place)
      ? [list]
      : fieldsOf(user, kind);
  }

  /** What the stock `roles`, `permissions` and `scopes` of the service give. */
  allNamesOf(asker: Asker, kind: GrantKind): string[] {
    return namesIn(this.#ofSession(asker, kind, undefined, false), kind);
  }

  /** What the stock `grantsOf` gives. */
  stockNamesOf(user: unknown, kind: GrantKind): readonly string[] {
    const lists = this.#isInNamedPlace ? [] : fieldsOf(user, kind);
    return lists.length > 0 ? namesIn(lists, kind) : NOTHING_SAID;
  }

  #ofSession(
    asker: Asker,
    kind: GrantKind,
    place: unknown,
    isNamed: boolean,
  ): unknown[] {
    if (asker.status !== 'known') return [];

    const from = grantsFromIn(this.#source);
    const lists = this.ofUser(asker.user, kind, place, isNamed);
    const doClaimsCount =
      kind === 'scopes' ||
      (from
        ? from !== 'user'
        : lists.length === 0 && !this.#isInPlace(kind, place));

    const claims = doClaimsCount && this.#identity.claimsOf(asker);
    return claims ? [...lists, ...grantsIn(claims, kind)] : lists;
  }

  /** In a place, `grantsOf` is the only source. The user's own fields and the claims know nothing of places. */
  #isInPlace(kind: GrantKind, place: unknown): boolean {
    return place != null && this.mayHavePlaces(kind);
  }

  /** The app's own `grantsOf`, if it has one. */
  get #grantsOf(): ((...args: unknown[]) => unknown) | undefined {
    const { grantsOf } = this.#source;
    return grantsOf !== this.#stockGrantsOf && typeof grantsOf === 'function'
      ? (grantsOf as () => unknown)
      : undefined;
  }
}

export function grantsFromIn({ grantsFrom: from }: GrantSource): GrantsFrom {
  return from === undefined ||
    from === 'user' ||
    from === 'claims' ||
    from === 'both'
    ? from
    : fail(
        `grantsFrom must be "user", "claims" or "both", but is ${describe(from)}.`,
      );
}

function fieldsOf(user: unknown, kind: GrantKind): unknown[] {
  const list = readField(user, kind);
  const role = kind === 'roles' ? readField(user, 'role') : undefined;
  return list === undefined && role === undefined ? [] : [list, role];
}
