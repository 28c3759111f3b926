import { assertAttributes } from '../core/attributes.ts';
import { describe, fail } from '../core/errors.ts';

/** A misspelt option would silently weaken a guard, so any unknown one is an error. */
export function assertOptions(
  caller: string,
  options: unknown,
  known: string[],
): void {
  const isPlain =
    typeof options === 'object' && options?.constructor?.name === 'Object';
  const unknown =
    isPlain && Object.keys(options).find((key) => !known.includes(key));
  if (!isPlain || unknown) {
    fail(
      `${caller} takes an object with the options ${known.join(', ')}, but got ${describe(unknown || options)}.`,
    );
  }

  const { on, attributes, redirectTo } = options as Record<string, unknown>;
  if (on !== undefined && on !== 'model') {
    fail(`expected the option "on" to be "model", but got ${describe(on)}.`);
  }
  if (redirectTo !== undefined && typeof redirectTo !== 'string') {
    fail(
      `expected "redirectTo" to name a route, but got ${describe(redirectTo)}.`,
    );
  }
  if (attributes != null) assertAttributes(attributes);
}
