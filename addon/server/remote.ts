// What `ember-abilities/remote` gives in Node.

import { checkOf } from '../core/check-of.ts';
import { ignore } from '../core/async.ts';
import { fail } from '../core/errors.ts';
import { pathOf } from '../core/strings.ts';
import { readField } from '../ember/platform.ts';
import { Batcher } from '../remote/batcher.ts';
import { assertResource, idIn, plainQuestion } from '../remote/question.ts';
import { Ability } from './ability.ts';
import type { Resource } from '../remote/question.ts';
import type { RequestContext } from './context.ts';

/** The same as a browser's policy service starts with. */
const POLICY = {
  batchSize: 50,
  timeout: 10_000,
  idOf: (model: unknown) => readField(model, 'id'),
};

/** An ability whose rules may ask the `decide` that `createAuthorizer` was given. */
export class RemoteAbility<Model = unknown> extends Ability<Model> {
  /** Whether `decide` allows `action` on the model, or on `resource`. A no records its reason. */
  async ask(action: string, resource: Resource = {}): Promise<boolean> {
    const check = checkOf(this);
    const context = check.context as RequestContext;
    const decide =
      context.shared?.decide ??
      fail('ask() needs the decide option of createAuthorizer().');

    assertResource(resource);
    const question = plainQuestion(action, {
      type: check.ability && pathOf(check.ability),
      id: idIn('id' in resource ? undefined : this.model, POLICY),
      ...resource,
    });

    context.batcher ??= new Batcher({ ...POLICY, decide }, ignore);
    const waiting = context.batcher.ask({
      ...question,
      user: this.user ?? null,
    });
    // The batcher drops a question that has no readers, as when its template has gone. A server has no
    // templates, so this placeholder keeps the question.
    waiting.readers!.push(undefined);

    const { allowed, reason } = await waiting.verdict;
    return allowed || this.deny(reason);
  }
}
