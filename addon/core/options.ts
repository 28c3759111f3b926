import { describe, fail } from './errors.ts';
import { isPlainObject } from './plain.ts';

/** A misspelt option would fall back to its default, which may grant more. */
export function assertOptions(
  options: unknown,
  known: string[],
  method: string,
): asserts options is Record<string, unknown> {
  if (!isPlainObject(options))
    fail(`${method} takes an object of options, but got ${describe(options)}.`);
  for (const key of Object.keys(options)) {
    if (!known.includes(key)) {
      fail(
        `${method} has no option ${describe(key)}. Its options: ${known.join(', ')}.`,
      );
    }
  }
}
