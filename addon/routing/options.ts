import { assertAttributes } from '../core/attributes.ts';
import { describe, fail } from '../core/errors.ts';
import { DEV } from '../ember/dev.ts';

/** A misspelt option would silently weaken a guard, so any unknown one is an error. */
export function assertOptions(
  caller: string,
  options: unknown,
  known: string[],
): void {
  const refuse = (expected: string | false, got: unknown) =>
    fail(
      `${expected || `${caller} expects valid options`}, but got ${describe(got)}.`,
    );

  const isPlain =
    typeof options === 'object' && options?.constructor?.name === 'Object';
  const unknown =
    isPlain && Object.keys(options).find((key) => !known.includes(key));
  if (!isPlain || unknown) {
    refuse(
      DEV && `${caller} takes an object with the options ${known.join(', ')}`,
      unknown || options,
    );
  }

  const { on, attributes, redirectTo } = options as Record<string, unknown>;
  if (on !== undefined && on !== 'model')
    refuse(DEV && 'expected the option "on" to be "model"', on);
  if (redirectTo !== undefined && typeof redirectTo !== 'string')
    refuse(DEV && 'expected "redirectTo" to name a route', redirectTo);
  if (attributes != null) assertAttributes(attributes);
}
