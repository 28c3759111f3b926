import Helper from '@ember/component/helper';
import { ownerOf } from '../ember/owner.ts';
import { shadow } from '../core/properties.ts';
import { authorizerIn } from '../service/lookup.ts';
import { LiveCheck } from '../templates/live-check.ts';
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
      owner.lookup('service:abilities') ?? authorizerIn(owner)().shared.service
    );
  }

  set abilities(service: BaseService) {
    shadow(this, 'abilities', service);
  }

  /** Asks again, even if nothing tracked has changed. */
  override recompute(): void {
    questionsOf.get(this)?.clear();
    super.recompute();
  }

  override willDestroy(): void {
    questionsOf.get(this)?.clear();
    super.willDestroy();
  }
}

/** Whether the check passes. An async answer is kept for as long as it is still being asked for. */
export function isAllowed(
  helper: CheckHelper,
  method: 'ask' | 'askThroughCannot',
  [string, model]: Positional,
  named: Attributes = {},
): boolean {
  const attributes = { ...named };
  const args = [string, model, ...Object.entries(attributes).flat()];
  let questions = questionsOf.get(helper);
  const known = questions?.take(args);
  if (string == null) return false;

  const live =
    known ??
    new LiveCheck(() =>
      authorizerIn(ownerOf(helper))()[method](string, model, attributes),
    );
  if (live.isAsync) {
    if (!questions) questionsOf.set(helper, (questions = new Questions()));
    questions.keep(args, live);
  }
  return live.check.allowed;
}
