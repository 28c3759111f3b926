import { isThenable } from '../core/async.ts';
import { describe, fail } from '../core/errors.ts';
import { Finder } from '../core/finder.ts';
import { Grants } from '../core/grant-sources.ts';
import { itemsIn } from '../core/grants.ts';
import { Reporter } from '../core/reporter.ts';
import { catalogOf } from './catalog.ts';
import { RequestContext } from './context.ts';
import { assertOptions } from './input.ts';
import { UserChecks } from './user-checks.ts';
import type { NativeAbility } from '../core/ability.ts';
import type { CurrentUser, GrantKind } from '../core/types.ts';
import type { Answer, Question } from '../remote/question.ts';
import type { ServerAsker } from './context.ts';

const OPTIONS = ['abilities', 'grantsFrom', 'grantsOf', 'decide'];
const USER_OPTIONS = ['claims'];

export interface AuthorizerOptions {
  /** Each ability's class, under the name that its file has in the Ember app. */
  abilities: Record<string, new () => NativeAbility>;
  /** Where roles and permissions come from. The default is `'both'`. */
  grantsFrom?: 'user' | 'claims' | 'both';
  /** The names of a user's own roles or permissions, as on the `can` service. */
  grantsOf?(
    user: CurrentUser,
    kind: 'roles' | 'permissions',
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- an app names its own places
    place?: any,
  ): readonly string[] | undefined;
  /** Gives one answer for each question of a `RemoteAbility`, in order. */
  decide?(
    this: void,
    questions: Question[],
    options: { signal: AbortSignal },
  ): PromiseLike<readonly Answer[]> | readonly Answer[];
}

export interface ServerAuthorizer {
  /** The checks of one user, for one request. With `null` or `undefined`, a guest is asking. */
  for(
    user: CurrentUser | null | undefined,
    options?: { claims?: object | null },
  ): UserChecks;
}

/** A browser in production denies a typo and logs it. On a server, that would pass for a 403. */
class StrictReporter extends Reporter {
  override mistake(message: string): never {
    fail(message);
  }
}

/** A promise holds no names, so a rule such as `!this.hasRole('banned')` would allow. */
class StrictGrants extends Grants {
  override covers(lists: unknown[], kind: GrantKind, name: string): boolean {
    if (lists.some(isPromised)) {
      fail(
        `a user's ${kind} are a promise, or a list of promises, and a rule cannot wait for them. Load them with the user before you call for(), and do not make grantsOf async.`,
      );
    }
    return super.covers(lists, kind, name);
  }
}

/** Whether a list of grants is a promise, or holds one, as after `map(async …)`. */
function isPromised(list: unknown): boolean {
  return itemsIn(list).some(isThenable);
}

/** Lets a Node server enforce the app's abilities. Call it once, and `for()` on each request. */
export function createAuthorizer(options: AuthorizerOptions): ServerAuthorizer {
  assertOptions(options, OPTIONS, 'createAuthorizer()');
  const source = { ...options };
  assertSettings(source);

  const reporter = new StrictReporter();
  const shared = {
    finder: new Finder(catalogOf(source.abilities)),
    grants: new StrictGrants(
      source,
      (member) => member === 'grantsFrom' && source.grantsFrom !== undefined,
      { claimsOf: (asker: ServerAsker) => asker.claims },
      reporter,
    ),
    reporter,
    decide: source.decide,
  };

  return {
    for(user, options) {
      if (options !== undefined) assertOptions(options, USER_OPTIONS, 'for()');
      return new UserChecks(new RequestContext(shared, user, options?.claims));
    },
  };
}

function assertSettings(options: Record<string, unknown>): void {
  const { grantsFrom = 'both' } = options;
  if (!['user', 'claims', 'both'].includes(grantsFrom as string)) {
    fail(
      `grantsFrom must be "both", "user" or "claims", but is ${describe(grantsFrom)}.`,
    );
  }
  for (const name of ['grantsOf', 'decide']) {
    const value = options[name];
    if (value !== undefined && typeof value !== 'function')
      fail(`${name} must be a function, but is ${describe(value)}.`);
  }
}
