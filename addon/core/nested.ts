import { Check } from './check.ts';
import { fail } from './errors.ts';
import { isSame } from './same.ts';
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
