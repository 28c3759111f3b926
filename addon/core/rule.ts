import { andThen } from './async.ts';
import { isHookName, refuseAttribute, yields } from './attributes.ts';
import { HAS_USER } from './keys.ts';
import { definerOf } from './properties.ts';
import type { Check } from './check.ts';
import type { Attributes } from './types.ts';

export interface Hooks {
  before?(rule: string): unknown;
  fallback?(rule: string): unknown;
}

/** Notes which member answers the check. An attribute must not be the one. */
export function setRule(check: Check, rule: string): void {
  check.rule = rule;
  check.decidedBy = 'rule';
  if (check.attributes && Object.hasOwn(check.attributes, rule)) {
    refuseAttribute(rule);
  }
}

/** An overridden `parseProperty` can name any member, and those of the base class are no rules. */
export function isBuiltIn(
  ability: object,
  rule: string,
  base: object,
): boolean {
  if (!(rule in base))
    return rule === 'model' || (HAS_USER in base && isHookName(rule));
  return !yields(rule) || Object.hasOwn(definerOf(ability, rule)!, HAS_USER);
}

/** Runs a rule that the ability defines, after its `before` hook. */
export function runRule(ability: Hooks, check: Check): unknown {
  return ability.before
    ? afterBefore(ability, check, () => readRule(ability, check))
    : readRule(ability, check);
}

function readRule(ability: object, check: Check): unknown {
  return callRule(ability, (ability as Attributes)[check.rule!], check);
}

/** A rule is a method, or else its own result. */
export function callRule(
  ability: object,
  member: unknown,
  check: Check,
): unknown {
  return typeof member === 'function'
    ? member.call(ability, check.model, check.attributes ?? {})
    : member;
}

/** What `before` says or, if that is nothing, what `next` gives. */
export function afterBefore(
  ability: Hooks,
  check: Check,
  next: () => unknown,
): unknown {
  return andThen(ability.before?.(check.rule!), (verdict) => {
    if (verdict === undefined) return next();
    check.decidedBy = 'before';
    return verdict;
  });
}

/** Asks `fallback` about a rule that the ability does not define. */
export function runFallback(
  ability: Hooks,
  check: Check,
  whenUnknown: () => unknown,
): unknown {
  if (ability.fallback) check.decidedBy = 'fallback';
  return andThen(ability.fallback?.(check.rule!), (answer) =>
    answer === undefined ? whenUnknown() : unlessVetoed(ability, check, answer),
  );
}

/**
 * For a rule that the class does not define, `before` may veto a yes, so that a suspended user stays
 * out. It is not asked about a no, or an admin would be granted every typo.
 */
export function unlessVetoed(
  ability: Hooks,
  check: Check,
  answer: unknown,
): unknown {
  return andThen(answer, (answer) =>
    check.isYes(answer) ? afterBefore(ability, check, () => answer) : answer,
  );
}
