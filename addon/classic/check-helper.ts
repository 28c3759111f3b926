import Helper from '@ember/component/helper';
import { Check } from '../core/check.ts';
import { ownerOf } from '../ember/owner.ts';
import { shadow } from '../core/properties.ts';
import { authorizerIn } from '../checks/lookup.ts';
import { LiveAnswer } from '../live/answer.ts';
import { Questions } from './questions.ts';
import type Owner from '@ember/owner';
import type { Attributes } from '../core/types.ts';
// eslint-disable-next-line no-restricted-imports -- only the type, which is the one that apps name
import type CanService from '../services/can.ts';

export type Positional = [string: string | null | undefined, model?: unknown];

interface Signature {
  Args: { Positional: Positional; Named: Attributes };
  Return: boolean;
}

const questionsOf = new WeakMap<CheckHelper, Questions>();

/** As a property, which a subclass may declare again. The compiler forbids that over an accessor. */
interface WithService {
  /** The `can` service. */
  abilities: CanService;
}

const Base = Helper as unknown as Omit<typeof Helper, 'prototype'> &
  (new (owner?: Owner) => Helper<Signature> & WithService);

/** What `CanHelper` and `CannotHelper` share. */
export class CheckHelper extends Base {
  /** @internal */
  override get abilities(): CanService {
    const owner = ownerOf(this);
    return (
      owner.lookup('service:abilities') ??
      (authorizerIn(owner)().service as CanService)
    );
  }

  /** @internal */
  override set abilities(service: CanService) {
    shadow(this, 'abilities', service);
  }

  /** Asks again, even if nothing tracked has changed. */
  override recompute(): void {
    questionsOf.get(this)?.all.forEach((live) => live.expire());
    super.recompute();
  }

  override willDestroy(): void {
    questionsOf.get(this)?.all.forEach((live) => live.abandon());
    super.willDestroy();
  }
}

/** Whether the check passes. An async answer is kept for as long as it is still being asked for. */
export function isAllowed(
  helper: CheckHelper,
  entry: 'can' | 'cannot',
  [string, model]: Positional,
  named: Attributes = {},
): boolean {
  if (!questionsOf.has(helper)) questionsOf.set(helper, new Questions());

  const attributes = { ...named };
  const question = () =>
    new Check(authorizerIn(ownerOf(helper))(), string!, model, attributes);
  const live = questionsOf
    .get(helper)!
    .find(
      [entry, string, model, ...Object.entries(attributes).flat()],
      () =>
        new LiveAnswer(question, (check, authorizer) =>
          string == null ? check : authorizer.answer(check, entry),
        ),
    );
  live.question = question;
  return live.check.allowed;
}
