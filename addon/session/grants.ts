import { get } from '@ember/object';
import { coversAny, fieldsOf, namesIn } from '../core/grants.ts';
import { DEV } from '../ember/dev.ts';
import { grantsIn } from './claims.ts';
import type { Reporter } from '../core/reporter.ts';
import type { Asker, GrantKind, GrantLookup } from '../core/types.ts';

/** The members of the service through which an app supplies its own grants. */
export type GrantSource = Record<GrantKind | 'grantsOf', unknown>;

/** What people are granted. Lists are read anew each time, as a plain user may have been edited. */
export class Grants implements GrantLookup {
  #source: GrantSource;
  #isOverridden: (member: keyof GrantSource) => boolean;
  #claims: () => unknown;
  #reporter: Reporter;

  constructor(
    source: GrantSource,
    isOverridden: (member: keyof GrantSource) => boolean,
    claims: () => unknown,
    reporter: Reporter,
  ) {
    this.#source = source;
    this.#isOverridden = isOverridden;
    this.#claims = claims;
    this.#reporter = reporter;
  }

  has({ status, user }: Asker, kind: GrantKind, name: string): boolean {
    if (this.#isOverridden(kind)) {
      // The app's list may be made of claims, about someone whom the server is going to refuse.
      return (
        (status === 'known' || status === 'guest') &&
        coversAny([get(this.#source, kind)], kind, name)
      );
    }
    return (
      status === 'known' &&
      (this.userHas(user, kind, name) ||
        coversAny(this.#inClaims(kind), kind, name))
    );
  }

  userHas(user: unknown, kind: GrantKind, name: string): boolean {
    return coversAny(this.#ofUser(user, kind), kind, name);
  }

  /** The names that the service lists, unless the app overrides that. */
  names({ status, user }: Asker, kind: GrantKind): string[] {
    return status === 'known'
      ? namesIn([...this.#ofUser(user, kind), ...this.#inClaims(kind)])
      : [];
  }

  /** What the stock `grantsOf` gives. */
  namesOf(user: unknown, kind: GrantKind): string[] {
    const lists = fieldsOf(user, kind);
    if (DEV) warnOfObjects(lists, kind, this.#reporter);
    return namesIn(lists);
  }

  #ofUser(user: unknown, kind: GrantKind): unknown[] {
    if (!user || kind === 'scopes') return [];

    const { grantsOf } = this.#source;
    const list: unknown =
      typeof grantsOf === 'function' && this.#isOverridden('grantsOf')
        ? grantsOf.call(this.#source, user, kind)
        : undefined;
    const lists = list === undefined ? fieldsOf(user, kind) : [list];
    if (DEV) warnOfObjects(lists, kind, this.#reporter);
    return lists;
  }

  #inClaims(kind: GrantKind): unknown[] {
    const claims = this.#claims();
    return claims ? grantsIn(claims, kind) : [];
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
