import { andThen } from './async.ts';
import type { Attributes } from './types.ts';

export interface Hooks {
  before?(rule: string): unknown;
  fallback?(rule: string): unknown;
}

/** An overridden `parseProperty` can name any member, and none of these is a rule. */
export function isReserved(rule: string, basePrototype: object): boolean {
  return /^(can|model|before|fallback)$/.test(rule) || rule in basePrototype;
}

/** Runs a rule that the ability defines, after its `before` hook. */
export function runRule(
  ability: Hooks,
  rule: string,
  model: unknown,
  attributes: Attributes | undefined,
): unknown {
  if (!ability.before) return readRule(ability, rule, model, attributes);

  return andThen(ability.before(rule), (verdict) =>
    verdict === undefined
      ? readRule(ability, rule, model, attributes)
      : verdict,
  );
}

function readRule(
  ability: object,
  rule: string,
  model: unknown,
  attributes: Attributes | undefined,
): unknown {
  const member = (ability as Attributes)[rule];
  return typeof member === 'function'
    ? member.call(ability, model, attributes ?? {})
    : member;
}

/** Asks `fallback` about a rule that the ability does not define. */
export function runFallback(
  ability: Hooks,
  rule: string,
  whenUnknown: () => unknown,
): unknown {
  return andThen(ability.fallback?.(rule), (answer) =>
    answer === undefined ? whenUnknown() : unlessVetoed(ability, rule, answer),
  );
}

/**
 * For a rule that the class does not define, `before` may veto a yes, so that a suspended user stays
 * out. It is not asked about a no, or an admin would be granted every typo.
 */
export function unlessVetoed(
  ability: Hooks,
  rule: string,
  answer: unknown,
): unknown {
  return andThen(
    answer,
    (answer) =>
      answer &&
      andThen(ability.before?.(rule), (verdict) =>
        verdict === undefined ? answer : verdict,
      ),
  );
}
