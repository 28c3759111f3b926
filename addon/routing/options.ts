import { assertAttributes } from '../core/attributes.ts';
import { describe, fail } from '../core/errors.ts';
import { assertOptions } from '../core/options.ts';

/** An option that a guard cannot use would silently weaken it, so it is an error. */
export function assertGuardOptions(
  options: unknown,
  known: string[],
  caller: string,
): void {
  assertOptions(options, known, caller);
  const { on, modelFor, live, attributes, redirectTo } = options;
  const refuse = (name: string, expected: string) =>
    fail(
      `${caller} expects "${name}" to ${expected}, but got ${describe(options[name])}.`,
    );

  if (on !== undefined && on !== 'model') refuse('on', 'be "model"');
  if (
    modelFor !== undefined &&
    (on || !modelFor || typeof modelFor !== 'string')
  )
    refuse('modelFor', 'name a parent route, in place of the option "on"');
  if (live !== undefined && typeof live !== 'boolean')
    refuse('live', 'be true or false');
  if (redirectTo !== undefined && typeof redirectTo !== 'string')
    refuse('redirectTo', 'name a route');
  if (attributes != null) assertAttributes(attributes);
}
