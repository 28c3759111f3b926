// What a live answer does in development only.

import { describe } from '../core/errors.ts';
import { traceOf } from '../checks/trace.ts';
import type { Check } from '../core/check.ts';
import type { Authorizer } from '../checks/authorizer.ts';

/** Turns a question into a check that is answered or pending. */
export type Ask = (check: Check, authorizer: Authorizer) => Check;

export function warnOfLoop({ string, context }: Check): void {
  context.reporter.log(
    'warn',
    `the rule for ${describe(string)} changes tracked state that it reads, so it would be asked for ever. It has been stopped, and may have missed a real change. Keep that state out of the rule, or leave it untracked.`,
  );
}

/**
 * Ember throws when a tracked computation writes what it has read, as with `this.inFlight++`.
 * Production lets that pass, so such a rule is asked without tracking from then on. The rule may
 * catch the error and say no. That shows only if it `hasSaidYes` just now, untracked.
 */
export function withWrites(ask: Ask, hasSaidYes: boolean): Ask {
  let isUntracked = false;

  return (check, authorizer) => {
    traceOf(check).isForTemplate = !check.isEnforced;
    const fresh = check.copy();
    const askUntracked = async () => {
      await Promise.resolve();
      return ask(fresh, authorizer).settle();
    };
    if (isUntracked) return check.defer(askUntracked());

    const giveUp = () => {
      isUntracked = true;
      warnOfLoop(check);
    };
    const recover = (error: unknown) => {
      if (!String((error as Error)?.message).includes('same computation'))
        throw error;
      giveUp();
      return askUntracked();
    };
    const isDoubted = hasSaidYes;
    hasSaidYes = false;
    const confirm = async (done: Check) => {
      if (done.allowed || !isDoubted || check.reader!.isDropped) return done;
      // From now, since what it writes this time will have it asked again.
      isUntracked = true;
      const again = await askUntracked().finally(() => (isUntracked = false));
      if (again.allowed) giveUp();
      return again;
    };

    try {
      const asked = ask(check, authorizer);
      if (asked.pending)
        return asked.defer(asked.pending.then(confirm, recover));
      return asked.allowed || !isDoubted
        ? asked
        : asked.defer(confirm(asked.copy()));
    } catch (error) {
      return check.defer(recover(error));
    }
  };
}

/** A rule that needs a user is bound to throw at sign-out. Anything else is a mistake to fix. */
export function isForDeveloper(check: Check, error: unknown): boolean {
  return (
    !check.isEnforced &&
    (String((error as Error)?.message).startsWith('ember-abilities:') ||
      (check.context as Authorizer).identity.askerOrFailure.user !== null)
  );
}

const shown = new WeakMap<object, Check | undefined>();

/** Tells the inspector what a template's live answer shows now. */
export function show(live: object, now?: Check): void {
  const before = shown.get(live);
  if (now === before || now?.isEnforced) return;

  const page = ((now ?? before)!.context as Authorizer).page!;
  shown.set(live, now);
  if (now) page.checks.set(live, now);
  else page.checks.delete(live);
  page.onChange.forEach((tell) => tell());
}
