import { computed, get } from '@ember/object';
import { describe, fail } from '../core/errors.ts';
import { readFrom } from '../core/grants.ts';
import { viewOf } from './ability-view.ts';
import type { RuleOf } from '../core/string-types.ts';

/** The type of an `@ability` property: the ability, with each rule as a boolean. */
export type AbilityChecks<Ability> = {
  readonly [Key in keyof Ability]: Key extends RuleOf<Ability>
    ? boolean
    : Ability[Key];
};

/**
 * A property that holds the named ability. Its model is at `path`, or else is `this[name]` or
 * `this.args[name]`. Works as a decorator and as a classic macro.
 */
export function ability(name: string, path?: string): PropertyDecorator {
  if (
    typeof name !== 'string' ||
    !name ||
    (path !== undefined && typeof path !== 'string')
  ) {
    fail(
      `ability() expects the name of an ability and an optional path, as in @ability('post'), but got ${describe(path ?? name)}.`,
    );
  }

  // No dependent keys: the view stays, and reads the model anew each time.
  return computed(function (this: object, key: string) {
    return viewOf(this, name, () => modelOf(this, key, name, path));
  });
}

function modelOf(
  holder: object,
  key: string,
  name: string,
  path: string | undefined,
): unknown {
  if (path !== undefined) return get(holder, path);

  const camel = name
    .replace(/^.*\//, '')
    .replace(/-(.)/g, (_, c: string) => c.toUpperCase());
  for (const source of [holder, readFrom(holder, 'args')]) {
    for (const property of new Set([name, camel])) {
      // `@ability('post') post` must not read itself.
      const model =
        source === holder && property === key
          ? undefined
          : readFrom(source, property);
      if (model !== undefined) return model;
    }
  }
  return undefined;
}
