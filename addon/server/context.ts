import { fail, ForbiddenError } from '../core/errors.ts';
import { evaluateNative } from '../core/evaluate.ts';
import { assertHasId } from '../core/ids.ts';
import { assertRecord, assertSafeAttributes } from './input.ts';
import type { NativeAbility } from '../core/ability.ts';
import type { MaybePromise } from '../core/async.ts';
import type { Check } from '../core/check.ts';
import type { Host, Settle } from '../core/checks.ts';
import type { Finder } from '../core/finder.ts';
import type { Grants } from '../core/grant-sources.ts';
import type { Listeners } from '../core/listeners.ts';
import type { Reporter } from '../core/reporter.ts';
import type { Asker, CurrentUser, Identity } from '../core/types.ts';
import type { Batcher, Server } from '../remote/batcher.ts';

/** What all the requests of one authorizer have in common. None of it is about a user. */
export interface Shared {
  finder: Finder;
  grants: Grants;
  reporter: Reporter;
  listeners: Listeners;
  decide: Server['decide'] | undefined;
  idOf: ((model: never) => unknown) | undefined;
}

export interface ServerAsker extends Asker {
  claims: unknown;
}

/** Holds the user and claims of one call of `for()`, and runs the rule of each check about them. */
export class RequestContext implements Host, Identity {
  readonly shared: Shared;
  readonly grants: Grants;
  readonly reporter: Reporter;
  readonly asker: ServerAsker;
  /** Gathers this user's questions for `decide`, once a remote rule has one. */
  batcher: Batcher | undefined;

  constructor(
    shared: Shared,
    user: CurrentUser | null | undefined = null,
    claims: unknown,
  ) {
    assertRecord(user, 'user');
    assertHasId(user);
    assertRecord(claims, 'claims');
    this.shared = shared;
    this.grants = shared.grants;
    this.reporter = shared.reporter;

    // A token may outlive its user, for whom a look-up then gives `null` or `undefined`.
    if (claims && !user) {
      this.reporter.log(
        'warn',
        "for() got claims but no user, so the claims grant nothing. If your tokens have no user to load, pass an object with the token's subject as its id.",
      );
    }
    const status = user ? 'known' : 'guest';
    this.asker = { status, user, person: 0, changes: 0, claims };
  }

  get identity(): Identity {
    return this;
  }

  /** With `undefined`, a rule such as `!this.session?.data.isLocked` would grant only on the server. */
  get session(): never {
    return fail(
      'a rule reads this.session, and a server has none. Use this.user, this.hasScope() or an attribute.',
    );
  }

  whenKnownTo<T>(_: Check, work: () => MaybePromise<T>): MaybePromise<T> {
    return work();
  }

  whenReady<T>(work: (settle: Settle) => MaybePromise<T>): MaybePromise<T> {
    return work((check) => this.answer(check).settle());
  }

  answer(check: Check): Check {
    return this.shared.listeners.areListening
      ? this.#observe(check)
      : this.#decide(check);
  }

  answerNow(check: Check): boolean {
    return this.answer(check).now();
  }

  abilityFor(check: Check): NativeAbility {
    const { model, attributes, parent } = check;
    const { make } = this.shared.finder.classFor(check);
    assertRecord(model, 'model');
    if (attributes != null && !parent) assertSafeAttributes(attributes);
    // A rule may ask about another user, with `allows`.
    assertRecord(attributes?.['user'], 'user');
    assertRecord(attributes?.['model'], 'model');
    return make!(check);
  }

  errorFor(denial: Check): ForbiddenError {
    const status = this.asker.status === 'guest' ? 401 : 403;
    return Object.assign(new ForbiddenError(denial), { status, expose: true });
  }

  #observe(check: Check): Check {
    return this.shared.listeners.observe(check, () => this.#decide(check));
  }

  #decide(check: Check): Check {
    try {
      check.conclude(evaluateNative(this.abilityFor(check), check));
    } catch (error) {
      rethrow(check, error);
    }
    return check.pending && check.model == null
      ? check.defer(check.pending.catch(rethrow.bind(null, check)))
      : check;
  }
}

/** JavaScript's own message names the property that was read, but not the check that lacks its model. */
function rethrow({ string, model }: Check, error: unknown): never {
  if (model != null || !(error instanceof TypeError)) throw error;
  fail(
    `"${string}" was asked with no model, and its rule failed: ${error.message}`,
    { cause: error },
  );
}
