import { setAttributes } from '../core/attributes.ts';
import { GUEST } from '../core/check-of.ts';
import { fail } from '../core/errors.ts';
import { evaluateNative } from '../core/evaluate.ts';
import { DEV } from '../ember/platform.ts';
import {
  assertAwaited,
  assertNoOwnMember,
  assertPlainAttributes,
  assertRecord,
} from './input.ts';
import type { MaybePromise } from '../core/async.ts';
import type { Check, Context } from '../core/check.ts';
import type { Finder } from '../core/finder.ts';
import type { Reporter } from '../core/reporter.ts';
import type {
  Asker,
  Attributes,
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

/** Holds the user and claims of one call of `for()`, and runs the rule of each check about them. */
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

    // A token may outlive its user, for whom a look-up then gives `null` or `undefined`.
    if (DEV && claims && !user) {
      this.reporter.log(
        'warn',
        'for() got claims but no user, so the claims grant nothing. If your tokens have no user to load, pass an object such as { id: claims.sub }.',
      );
    }
    const status = user ? 'known' : 'guest';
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

  /** `aboutField` has the `field`, and any `value`, that the check is about. They join its attributes. */
  answer(check: Check, aboutField?: Attributes): Check {
    const { make } = this.shared.finder.classFor(check);
    assertAwaited(check.model, 'model');
    if (check.attributes != null) {
      assertPlainAttributes(check.attributes);
      // A rule may ask about another user, with `allows`.
      assertRecord(check.attributes['user'], 'user');
      assertAwaited(check.attributes['model'], 'model');
    }

    const ability = make!(check);
    if (aboutField) {
      for (const key of Object.keys(aboutField))
        assertNoOwnMember(ability, key, check);
      setAttributes(ability, aboutField);
      check.attributes = { ...check.attributes, ...aboutField };
    }
    return check.conclude(evaluateNative(ability, check));
  }
}
