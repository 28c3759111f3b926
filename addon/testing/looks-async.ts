import { chainOf } from '../core/properties.ts';
import type { AbilityClass } from '../core/finder.ts';

const SIGNS =
  /^async\b|\.(ask|then|catch|perform|\w+Async)\(|\b(Promise|RSVP|fetch)\b|asyncToGenerator/;

/**
 * Whether a rule seems to give a promise. A test that answers for a rule does not want it run, so
 * this reads its source, and misses one that only hands on another function's promise.
 */
export function looksAsync({ factory }: AbilityClass, rule: string): boolean {
  const Class = factory.class as { prototype?: object; proto?(): object };
  const member = chainOf(Class.proto?.() ?? Class.prototype ?? null)
    .map((holder) => Reflect.getOwnPropertyDescriptor(holder, rule))
    .find(Boolean);
  const code: unknown = member?.get ?? member?.value;
  return typeof code === 'function' && SIGNS.test(code.toString());
}
