import { computed, get } from '@ember/object';
import { isThenable } from '../core/async.ts';
import { assertAttributes } from '../core/attributes.ts';
import { describe, fail } from '../core/errors.ts';
import { readFrom } from '../ember/read.ts';
import { viewOf } from './ability-view.ts';
import type { RuleOf } from '../core/string-types.ts';
import type { Attributes } from '../core/types.ts';

/** The type of an `@ability` property: the ability, with each rule as a boolean. */
export type AbilityChecks<Ability> = {
  readonly [Key in keyof Ability]: Key extends RuleOf<Ability>
    ? boolean
    : Ability[Key];
};

/**
 * A property that holds the named ability. Its model is at `path`, or else is `this[name]` or
 * `this.args[name]`. Attributes are an object, or a function of the holder that gives one.
 */
export function ability<Holder = never>(
  name: string,
  path?: string,
  attributes?: Attributes | ((this: Holder, holder: Holder) => Attributes),
): PropertyDecorator {
  if (
    typeof name !== 'string' ||
    !name ||
    (path !== undefined && typeof path !== 'string')
  ) {
    fail(
      `ability() expects the name of an ability and an optional path, as in @ability('post'), but got ${describe(path ?? name)}.`,
    );
  }

  if (typeof attributes !== 'function') assertAttributes(attributes);

  function attributesOf(holder: Holder): Attributes | undefined {
    if (typeof attributes !== 'function') return attributes;

    // A rule that lacks an attribute may well say yes.
    const given = attributes.call(holder, holder);
    if (!given || isThenable(given)) {
      fail(`ability('${name}') expects its function to return the attributes.`);
    }
    return given;
  }

  // No dependent keys: the view stays, and reads the model anew each time.
  return computed(function (this: object, key: string) {
    return viewOf(this, name, () => [
      modelOf(this, key, name, path),
      attributesOf(this as Holder),
    ]);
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
