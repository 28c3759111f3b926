import { attempt, ignore } from './async.ts';
import { Check } from './check.ts';
import { fail } from './errors.ts';
import { isSame } from './same.ts';
import type { MaybePromise } from './async.ts';
import type { Attributes } from './types.ts';

/** A rule that makes a new model each time never repeats itself, so it is stopped by this. */
const DEEPEST = 500;

/** Asks a check on behalf of the rule that `parent` is running. */
export function askNested(
  parent: Check,
  string: string,
  model: unknown,
  attributes: Attributes | undefined,
): Check {
  let depth = 0;
  for (let above: Check | undefined = parent; above; above = above.parent) {
    const isRepeat =
      above.string === string &&
      above.model === model &&
      isSame(above.attributes ?? {}, attributes ?? {}, 1);
    if (isRepeat || ++depth > DEEPEST) {
      fail(`"${string}" has no answer, because its rules go in a circle.`);
    }
  }

  const check = new Check(parent.context, string, model, attributes);
  check.parent = parent;
  check.reader = parent.reader;
  if (parent.changedModel && model === parent.model)
    check.changedModel = parent.changedModel;
  if (parent.root && parent.askedBy?.user) check.askedBy = parent.askedBy;
  return parent.context.answer(check);
}

/** Whether `check` passed. If not, its reason becomes the parent's. */
export function handOn(parent: Check, check: Check): boolean {
  const allowed = check.now();
  const { reason, details } = check;
  if (!allowed && (reason ?? details) !== undefined)
    parent.deny(reason, details);
  return allowed;
}

/**
 * Does `work`, for the rule that `caller` is running, once the user is known. Nothing is tracked
 * after a wait, so for a live answer it starts now. That is asked again whenever the user changes.
 */
export function whenKnownTo<T>(
  caller: Check,
  work: () => MaybePromise<T>,
): MaybePromise<T> {
  const { identity } = caller.context;
  if (caller.root) {
    if (caller.asker.user) return work();
    if (identity.hasOwnReady) void attempt<unknown>(work, ignore);
  }
  return identity.whenKnown(work);
}
