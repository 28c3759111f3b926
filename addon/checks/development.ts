// What the service does in development only: it warns of likely mistakes, and keeps notes for the inspector.

import { describe } from '../core/errors.ts';
import { coversAny, namesIn } from '../core/grants.ts';
import { running } from './decide.ts';
import { traceOf } from './trace.ts';
import type { Check, Observer } from '../core/check.ts';
import type { SessionIdentity } from '../session/identity.ts';

/** For the inspector: the check that each helper and `@ability` rule is showing. */
export interface Page {
  checks: Map<object, Check>;
  /** Called in the middle of a render, so it must not change tracked state. */
  onChange: Set<() => void>;
  /** The latest checks of guards, which on a first load run before the inspector has rendered. */
  enforced?: Check[];
}

/** The work of `warnOfInnerStar` grows with the square of a name's parts. */
const MOST_PARTS = 8;

export const observer: Observer = {
  userRead(check) {
    warnIfService(check);
    warnIfMissing(check);
  },

  idCompared(check, id, isUser) {
    traceOf(check).ids.push({ id, isUser });
  },

  fieldsListed(check, name, list) {
    traceOf(check).fields = { name, list };
  },

  grantAsked(check, { place, ...grant }, lists) {
    const { kind, name, isHeld } = grant;
    warnIfService(check);
    if (!isHeld && kind === 'permissions') warnOfInnerStar(check, lists, name);

    const inPlace = check.context.grants.hasPlaces(kind) && {
      place,
      found: namesIn(lists, kind),
    };
    traceOf(check).grants.push({ ...grant, ...inPlace });
  },

  answeredNow(check) {
    if (traceOf(check).isForcedAsync) {
      check.context.reporter.log(
        'warn',
        `"${check.string}" is async, so outside this test it has no answer yet. Use canAsync(), or the can helper.`,
      );
    }
  },
};

export function keepIfEnforced(page: Page | undefined, check: Check): void {
  if (page && check.isEnforced)
    page.enforced = [...(page.enforced ?? []), check].slice(-20);
}

export function noteCaller(check: Check): void {
  const caller = check.parent ?? running;
  // Now, so that the copies of the check share it.
  traceOf(check);
  if (caller) traceOf(caller).checks.push(check);

  const hasUser = ({ attributes }: Check) =>
    Object.hasOwn(attributes ?? {}, 'user');
  if (caller && !caller.isClassic && hasUser(caller) && !hasUser(check)) {
    check.context.reporter.log(
      'warn',
      `"${caller.string}" is about its user attribute, but its rule asks the service "${check.string}" about the signed-in user. Use this.allows() or this.allowsAsync().`,
    );
  }
}

function warnIfMissing({ asker: { user }, context }: Check): void {
  if (!user && (context.identity as SessionIdentity).lacksUser) {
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

/**
 * For a permission that was denied: warns if the lists have it with a `*` in place of some of its
 * parts, as `*.add` is to `members.add`. A list may be long, so each such spelling is looked up.
 */
function warnOfInnerStar(check: Check, lists: unknown[], name: string): void {
  const parts = name.split(/(?<=[:.])/);
  if (parts.length > MOST_PARTS) return;

  for (let end = 1; end < parts.length; end++) {
    const rest = parts[end - 1]!.at(-1)! + parts.slice(end).join('');
    for (let start = 0; start < end; start++) {
      const starred = `${parts.slice(0, start).join('')}*${rest}`;
      if (coversAny(lists, 'permissions', starred)) {
        return check.context.reporter.log(
          'warn',
          `a permission like ${describe(starred)} does not grant ${describe(name)}, because only a final * is a wildcard, as in "posts:*". Grant each name in full.`,
        );
      }
    }
  }
}
