// Development warnings about grants that look as if they should count, and do not.

import { describe } from './errors.ts';
import { coversAny } from './grants.ts';
import { isSame } from './same.ts';
import type { Reporter } from './reporter.ts';
import type { GrantKind } from './types.ts';

/** The work of `warnOfInnerStar` grows with the square of a name's parts. */
const MOST_PARTS = 8;

export function warnOfObjects(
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
      `a user's ${kind} are records, a promise or other objects, which grant nothing. Return their names from grantsOf(user, kind), which is a method of the can service in an app, and an option of createAuthorizer() on a server.`,
    );
  }
}

/**
 * For a permission that was denied: warns if the lists have it with a `*` in place of some of its
 * parts, as `*.add` is to `members.add`. A list may be long, so each such spelling is looked up.
 */
export function warnOfInnerStar(
  lists: unknown[],
  name: unknown,
  reporter: Reporter,
): void {
  const parts = typeof name === 'string' ? name.split(/(?<=[:.])/) : [];
  if (parts.length > MOST_PARTS) return;

  for (let end = 1; end < parts.length; end++) {
    const rest = parts[end - 1]!.at(-1)! + parts.slice(end).join('');
    for (let start = 0; start < end; start++) {
      const starred = `${parts.slice(0, start).join('')}*${rest}`;
      if (coversAny(lists, 'permissions', starred)) {
        return reporter.log(
          'warn',
          `a permission like ${describe(starred)} does not grant ${describe(name)}, because only a final * is a wildcard, as in "posts:*". Grant each name in full.`,
        );
      }
    }
  }
}

/** Whether a second argument of `hasRole` looks as if it was meant as a place. */
export function mayBePlace(argument: unknown): boolean {
  // A number is harmless: `names.some(this.hasRole, this)` passes an index. So is an empty object: the
  // rule `canUse = this.hasRole` is called with the check's model and its empty attributes.
  return (
    typeof argument === 'string' ||
    (typeof argument === 'object' && !!argument && !isSame({}, argument, 1))
  );
}

/** For a second argument of `hasRole` that is not `{ in }`. */
export function warnOfArgument(
  argument: unknown,
  name: string,
  reporter: Reporter,
): void {
  if (mayBePlace(argument)) {
    reporter.log(
      'warn',
      `a rule asks for the grant ${describe(name)} with a second argument, which is ignored. To ask about another place than the model, pass { in: place }.`,
    );
  }
}
