import { andThen } from './async.ts';
import { isHookName, refuseAttribute } from './attributes.ts';
import { fail } from './errors.ts';
import { attributesFor } from './field-reads.ts';
import { HAS_USER } from './keys.ts';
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
export function isBuiltIn(rule: string, base: object): boolean {
  return (
    rule in base || rule === 'model' || (HAS_USER in base && isHookName(rule))
  );
}

/** Runs a rule that the ability defines, after its `before` hook. */
export function runRule(ability: Hooks, check: Check): unknown {
  return afterBefore(ability, check, () =>
    callRule(ability, (ability as Attributes)[check.rule!], check),
  );
}

/** A rule is a method, or else its own result. */
export function callRule(
  ability: object,
  member: unknown,
  check: Check,
): unknown {
  return typeof member === 'function'
    ? member.call(ability, check.model, attributesFor(ability, check))
    : member;
}

/** What `before` says or, if that is nothing, what `next` gives. */
export function afterBefore(
  ability: Hooks,
  check: Check,
  next: () => unknown,
): unknown {
  if (ability.before == null) return next();
  if (typeof ability.before !== 'function')
    fail(
      `before of the ${check.ability} ability must be a method, and not a getter.`,
    );

  const { fieldReads } = check;
  const hasRuleReadField = !!fieldReads?.byRule;
  check.hasCalledDeny = false;

  return andThen(ability.before(check.rule!), (verdict) => {
    if (fieldReads) fieldReads.byRule = hasRuleReadField;
    if (verdict === undefined && !check.hasCalledDeny) return next();
    check.decidedBy = 'before';
    return verdict ?? false;
  });
}

/** Asks `fallback` about a rule that the ability does not define. */
export function runFallback(
  ability: Hooks,
  check: Check,
  isYes: (answer: unknown) => boolean,
  whenUnknown: () => unknown,
): unknown {
  if (ability.fallback) check.decidedBy = 'fallback';
  return andThen(ability.fallback?.(check.rule!), (answer) =>
    answer === undefined
      ? whenUnknown()
      : unlessVetoed(ability, check, isYes, answer),
  );
}

/**
 * For a rule that the class does not define, `before` may veto a yes, so that a suspended user stays
 * out. It is not asked about a no, or an admin would be granted every typo.
 */
export function unlessVetoed(
  ability: Hooks,
  check: Check,
  isYes: (answer: unknown) => boolean,
  answer: unknown,
): unknown {
  return andThen(answer, (answer) =>
    isYes(answer) ? afterBefore(ability, check, () => answer) : answer,
  );
}
