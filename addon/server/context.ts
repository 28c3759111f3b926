import { assertAttributes } from '../core/attributes.ts';
import { GUEST } from '../core/check-of.ts';
import { fail } from '../core/errors.ts';
import { evaluateNative } from '../core/evaluate.ts';
import { DEV } from '../ember/platform.ts';
import { assertRecord } from './input.ts';
import type { MaybePromise } from '../core/async.ts';
import type { Check, Context } from '../core/check.ts';
import type { Finder } from '../core/finder.ts';
import type { Reporter } from '../core/reporter.ts';
import type {
  Asker,
  CurrentUser,
  GrantLookup,
  Identity,
} from '../core/types.ts';
import type { Batcher, Server } from '../remote/batcher.ts';

/** What all the requests of one authorizer have in common. None of it is about a user. */
export interface Shared {
  finder: Finder;
  grants: GrantLookup;
  reporter: Reporter;
  decide: Server['decide'] | undefined;
}

export interface ServerAsker extends Asker {
  claims: unknown;
}

/** The one user whom `for()` was given, and the way to the rules for their checks. */
export class RequestContext implements Context, Identity {
  readonly shared: Shared;
  readonly grants: GrantLookup;
  readonly reporter: Reporter;
  readonly asker: ServerAsker;
  /** Gathers this user's questions for `decide`, once a remote rule has one. */
  batcher: Batcher | undefined;

  constructor(
    shared: Shared,
    user: CurrentUser | null | undefined,
    claims: unknown,
  ) {
    assertRecord(user, 'user');
    assertRecord(claims, 'claims');
    this.shared = shared;
    this.grants = shared.grants;
    this.reporter = shared.reporter;

    // A token may outlive its user. As with `loadUser` in the browser, `null` says that there is none.
    const isKnown = user === undefined ? !!claims : !!user;
    if (DEV && claims && !isKnown) {
      this.reporter.log(
        'warn',
        'for() got claims and a user of null, so the claims grant nothing. If your tokens have no user to load, pass undefined.',
      );
    }
    const status = isKnown ? 'known' : 'guest';
    this.asker = { ...GUEST, status, user: user ?? null, claims };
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

  whenKnown<T>(work: () => MaybePromise<T>): MaybePromise<T> {
    return work();
  }

  answer(check: Check): Check {
    const { make } = this.shared.finder.classFor(check);
    if (check.attributes != null) {
      assertAttributes(check.attributes);
      // A rule may ask about another user, with `allows`.
      assertRecord(check.attributes['user'], 'user');
    }
    return check.conclude(evaluateNative(make!(check), check));
  }
}
