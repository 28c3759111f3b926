import { describe, fail } from '../core/errors.ts';
import { Finder } from '../core/finder.ts';
import { Grants, grantsFromIn } from '../core/grant-sources.ts';
import { Listeners } from '../core/listeners.ts';
import { assertOptions } from '../core/options.ts';
import { Reporter } from '../core/reporter.ts';
import { catalogOf } from './catalog.ts';
import { RequestContext } from './context.ts';
import { UserChecks } from './user-checks.ts';
import type { NativeAbility } from '../core/ability.ts';
import type { DecisionEvent } from '../core/listeners.ts';
import type { CurrentUser } from '../core/types.ts';
import type { Answer, Question } from '../remote/question.ts';
import type { ServerAsker } from './context.ts';

const FUNCTIONS = ['grantsOf', 'decide', 'idOf', 'onDecision'] as const;
const OPTIONS = ['abilities', 'grantsFrom', ...FUNCTIONS];
const USER_OPTIONS = ['claims'];

export interface AuthorizerOptions {
  /** Each ability's class, under the name that its file has in the Ember app. */
  abilities: Record<string, new () => NativeAbility>;
  /** Where roles and permissions come from. Unset, the user wins over the claims. */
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
  /** The id that those questions have for a model, if its key is not `id`. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- an app names its own models
  idOf?(this: void, model: any): unknown;
  /** Hears each final decision, as a listener of the `can` service does. */
  onDecision?(this: void, decision: DecisionEvent): unknown;
}

export interface ServerAuthorizer {
  /** The checks of one user, for one request. With `null` or `undefined`, a guest is asking. */
  for(
    user: CurrentUser | null | undefined,
    options?: { claims?: object | null },
  ): UserChecks;
}

/** Lets a Node server enforce the app's abilities. Call it once, and `for()` on each request. */
export function createAuthorizer(options: AuthorizerOptions): ServerAuthorizer {
  assertOptions(options, OPTIONS, 'createAuthorizer()');
  const source = { ...options };
  grantsFromIn(source);
  for (const name of FUNCTIONS) {
    const given: unknown = Reflect.get(source, name);
    if (given !== undefined && typeof given !== 'function')
      fail(`${name} must be a function, but is ${describe(given)}.`);
  }

  const { abilities, decide, idOf, onDecision } = source;
  const claimsOf = (asker: ServerAsker) => asker.claims;
  const shared = {
    finder: new Finder(catalogOf(abilities)),
    grants: new Grants(source, () => false, { claimsOf }),
    reporter: new Reporter(),
    listeners: new Listeners(),
    decide,
    idOf,
  };
  if (onDecision) shared.listeners.add((event) => onDecision(event));

  return {
    for(user, options) {
      if (options !== undefined) assertOptions(options, USER_OPTIONS, 'for()');
      return new UserChecks(new RequestContext(shared, user, options?.claims));
    },
  };
}
