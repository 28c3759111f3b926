import Helper from '@ember/component/helper';
import { Check } from '../core/check.ts';
import { ownerOf } from '../ember/owner.ts';
import { shadow } from '../core/properties.ts';
import { authorizerIn } from '../service/lookup.ts';
import { LiveAnswer } from '../live/answer.ts';
import { Questions } from './questions.ts';
import type { Attributes } from '../core/types.ts';
import type { BaseService } from '../service/base-service.ts';

export type Positional = [string: string | null | undefined, model?: unknown];

interface Signature {
  Args: { Positional: Positional; Named: Attributes };
  Return: boolean;
}

const questionsOf = new WeakMap<CheckHelper, Questions>();

/** What `CanHelper` and `CannotHelper` share. */
export class CheckHelper extends Helper<Signature> {
  /** The `can` service. */
  get abilities(): BaseService {
    const owner = ownerOf(this);
    return (
      owner.lookup('service:abilities') ??
      (authorizerIn(owner)().service as BaseService)
    );
  }

  set abilities(service: BaseService) {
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
