import { ownerOf } from '../ember/owner.ts';
import { authorizerIn } from '../service/lookup.ts';
import type { Attributes } from '../core/types.ts';

type Arguments = [string: string, model?: unknown, attributes?: Attributes];

/** Adds `can()` and `cannot()`. A plain object, which `.extend()` takes as it does a mixin. */
export const CanMixin = {
  can(this: object, ...args: Arguments): boolean {
    return ask(this, 'ask', args);
  },

  cannot(this: object, ...args: Arguments): boolean {
    return !ask(this, 'askThroughCannot', args);
  },
};

function ask(
  holder: object,
  method: 'ask' | 'askThroughCannot',
  args: Arguments,
): boolean {
  const [string, model, attributes] = args;
  const servesAsAttributes = args.length === 2 && isPlainObject(model);

  return authorizerIn(ownerOf(holder))()
    [method](string, model, servesAsAttributes ? model : attributes)
    .now();
}

function isPlainObject(value: unknown): value is Attributes {
  return typeof value === 'object' && value?.constructor?.name === 'Object';
}
