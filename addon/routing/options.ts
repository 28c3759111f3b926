import { assertAttributes } from '../core/attributes.ts';
import { describe, fail } from '../core/errors.ts';
import { DEV } from '../ember/dev.ts';

/** A misspelt option would silently weaken a guard, so any unknown one is an error. */
export function assertOptions(
  caller: string,
  options: unknown,
  known: string[],
  rarer: string[] = [],
): void {
  const refuse = (expected: string | false, got: unknown, more = '') =>
    fail(
      `${expected || `${caller} expects valid options`}, but got ${describe(got)}.${more}`,
    );

  const isPlain =
    typeof options === 'object' && options?.constructor?.name === 'Object';
  const unknown =
    isPlain &&
    Object.keys(options).find((key) => ![...known, ...rarer].includes(key));
  if (!isPlain || unknown) {
    refuse(
      DEV && `${caller} takes an object with the options ${known.join(', ')}`,
      unknown || options,
      DEV && rarer[0] ? ` It also takes ${rarer.join(' and ')}.` : '',
    );
  }

  const { on, modelFor, live, attributes, redirectTo } = options as Record<
    string,
    unknown
  >;
  if (on !== undefined && on !== 'model')
    refuse(DEV && 'expected the option "on" to be "model"', on);
  if (
    modelFor !== undefined &&
    (on || !modelFor || typeof modelFor !== 'string')
  )
    refuse(
      DEV &&
        'expected "modelFor" to name a parent route, in place of the option "on"',
      modelFor,
    );
  if (live !== undefined && typeof live !== 'boolean')
    refuse(DEV && 'expected the option "live" to be true or false', live);
  if (redirectTo !== undefined && typeof redirectTo !== 'string')
    refuse(DEV && 'expected "redirectTo" to name a route', redirectTo);
  if (attributes != null) assertAttributes(attributes);
}
