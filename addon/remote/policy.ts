import Service from '@ember/service';
import { fail } from '../core/errors.ts';
import { DEV } from '../ember/dev.ts';
import { readField } from '../ember/read.ts';
import { Answers } from './answers.ts';
import type { Identity } from '../core/types.ts';
import type { Answer, Question } from './question.ts';

/** On the policy service: how abilities reach it. It also tells it from any other of that name. */
export const ANSWERS = Symbol.for('ember-abilities.answers');

/** Takes the questions of remote rules to the server. Extend it as `app/services/policy`. */
export abstract class PolicyService extends Service {
  /** The most questions in one call of `decide`. */
  declare batchSize: number;
  /** How many milliseconds an answer is reused for. */
  declare maxAge: number;
  /** How many milliseconds one call of `decide` may take. */
  declare timeout: number;

  /** An engine with a can service of its own has its own user and its own `refresh()`. */
  #answers = new WeakMap<Identity, Answers>();

  /** Makes one request, and gives one answer for each question, in order. */
  abstract decide(
    questions: Question[],
    options: { signal: AbortSignal },
  ): PromiseLike<readonly Answer[]> | readonly Answer[];

  /** A question's `context`, such as the current workspace. Tracked: a change asks again. */
  contextFor?(question: Question): Record<string, unknown> | undefined;

  /** The id that questions have for a model. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- an override names its own models
  idOf(model: any): string | number | null | undefined {
    return readField(model, 'id') as string | undefined;
  }

  /** @internal */
  [ANSWERS](identity: Identity): Answers {
    assertSettings(this);
    if (!this.#answers.has(identity)) {
      this.#answers.set(identity, new Answers(this, identity));
    }
    return this.#answers.get(identity)!;
  }
}

// On the prototype, so that a subclass may use a field, a getter or `.extend()`.
Object.assign(PolicyService.prototype, {
  batchSize: 50,
  maxAge: 60_000,
  timeout: 10_000,
});

function assertSettings({ batchSize, maxAge, timeout }: PolicyService): void {
  // A timer that is set any longer fires at once.
  if (!(batchSize >= 1 && maxAge >= 0 && timeout > 0 && timeout < 2 ** 31)) {
    fail(
      DEV
        ? 'the policy service needs a batchSize of 1 or more, a maxAge of 0 or more, and a timeout between 0 and 24 days.'
        : 'bad policy settings.',
    );
  }
}
