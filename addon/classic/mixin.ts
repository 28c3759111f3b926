import { Check } from '../core/check.ts';
import { isPlainObject } from '../core/plain.ts';
import { ownerOf } from '../ember/owner.ts';
import { authorizerIn } from '../checks/lookup.ts';
import type { Attributes } from '../core/types.ts';

type Arguments = [string: string, model?: unknown, attributes?: Attributes];

/** Adds `can()` and `cannot()`. A plain object, which `.extend()` takes as it does a mixin. */
export const CanMixin = {
  can(this: object, ...args: Arguments): boolean {
    return ask(this, 'can', args);
  },

  cannot(this: object, ...args: Arguments): boolean {
    return !ask(this, 'cannot', args);
  },
};

function ask(
  holder: object,
  entry: 'can' | 'cannot',
  args: Arguments,
): boolean {
  const [string, model, attributes] = args;
  const servesAsAttributes = args.length === 2 && isPlainObject(model);

  const authorizer = authorizerIn(ownerOf(holder))();
  const check = new Check(
    authorizer,
    string,
    model,
    servesAsAttributes ? model : attributes,
  );
  return authorizer.answer(check, entry).now();
}
