import { get } from '@ember/object';
import { describe, fail } from '../core/errors.ts';
import { coversAny, fieldsOf, namesIn } from '../core/grants.ts';
import { DEV } from '../ember/dev.ts';
import { grantsIn } from './claims.ts';
import type { Reporter } from '../core/reporter.ts';
import type { Asker, GrantKind, GrantLookup } from '../core/types.ts';
import type { SessionIdentity } from './identity.ts';

/** The members of the service through which an app supplies its own grants. */
export type GrantSource = Record<
  GrantKind | 'grantsOf' | 'grantsFrom',
  unknown
>;

/** What people are granted. Lists are read anew each time, as a plain user may have been edited. */
export class Grants implements GrantLookup {
  #source: GrantSource;
  #isOverridden: (member: keyof GrantSource) => boolean;
  #identity: SessionIdentity;
  #reporter: Reporter;
  #stockGrantsOf: unknown;

  constructor(
    source: GrantSource,
    isOverridden: (member: keyof GrantSource) => boolean,
    identity: SessionIdentity,
    reporter: Reporter,
    stockGrantsOf: unknown,
  ) {
    this.#source = source;
    this.#isOverridden = isOverridden;
    this.#identity = identity;
    this.#reporter = reporter;
    this.#stockGrantsOf = stockGrantsOf;
  }

  has(asker: Asker, kind: GrantKind, name: string): boolean {
    const { status, user } = asker;
    if (this.#isOverridden(kind)) {
      // The app's list may be made of claims, about someone whom the server is going to refuse.
      return (
        (status === 'known' || status === 'guest') &&
        coversAny([get(this.#source, kind)], kind, name)
      );
    }
    if (status !== 'known') return false;
    if (this.userHas(user, kind, name)) return true;

    const isClaimed = coversAny(this.#inClaims(asker, kind), kind, name);
    if (DEV && isClaimed) this.#warnOfClaim(user, kind, name);
    return isClaimed;
  }

  userHas(user: unknown, kind: GrantKind, name: string): boolean {
    return coversAny(this.#ofUser(user, kind), kind, name);
  }

  /** The names that the service lists, unless the app overrides that. */
  names(asker: Asker, kind: GrantKind): string[] {
    const { status, user } = asker;
    if (status !== 'known') return [];

    const claimed = this.#inClaims(asker, kind);
    if (DEV) {
      for (const name of namesIn(claimed))
        if (!this.userHas(user, kind, name))
          this.#warnOfClaim(user, kind, name);
    }
    return namesIn([...this.#ofUser(user, kind), ...claimed]);
  }

  /** What the stock `grantsOf` gives. */
  namesOf(user: unknown, kind: GrantKind): string[] {
    const lists = fieldsOf(user, kind);
    if (DEV) warnOfObjects(lists, kind, this.#reporter);
    return namesIn(lists);
  }

  #ofUser(user: unknown, kind: GrantKind): unknown[] {
    if (!user || kind === 'scopes') return [];
    // A test's actor stands in for the claims too.
    if (this.#from === 'claims' && !this.#identity.actor.value) return [];

    const { grantsOf } = this.#source;
    const list: unknown =
      grantsOf !== this.#stockGrantsOf && typeof grantsOf === 'function'
        ? grantsOf.call(this.#source, user, kind)
        : undefined;
    const lists = list === undefined ? fieldsOf(user, kind) : [list];
    if (DEV) warnOfObjects(lists, kind, this.#reporter);
    return lists;
  }

  #inClaims(asker: Asker, kind: GrantKind): unknown[] {
    if (kind !== 'scopes' && this.#from === 'user') return [];

    const claims = this.#identity.claimsOf(asker);
    return claims ? grantsIn(claims, kind) : [];
  }

  get #from(): unknown {
    const from = this.#source.grantsFrom;
    // A method of that name is the app's own.
    const isValid =
      from === 'both' ||
      from === 'user' ||
      from === 'claims' ||
      from === undefined ||
      typeof from === 'function';
    return isValid
      ? from
      : fail(
          `grantsFrom must be "both", "user" or "claims", but is ${describe(from)}.`,
        );
  }

  #warnOfClaim(user: unknown, kind: GrantKind, name: string): void {
    if (!DEV || this.#ofUser(user, kind).every((list) => list === undefined))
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

function warnOfObjects(
  lists: unknown[],
  kind: GrantKind,
  reporter: Reporter,
): void {
  const hasObjects = lists.some((list) => {
    // The first item will do, and a long list stays cheap.
    const [item] = (
      Array.isArray(list) || list instanceof Set ? list : [list]
    ) as unknown[];
    return typeof item === 'object' && item;
  });
  if (hasObjects) {
    reporter.log(
      'warn',
      `a user's ${kind} are records, a promise or other objects, which grant nothing. Override grantsOf(user, kind) on the can service to return their names.`,
    );
  }
}
