// What `ember-abilities/remote` gives in Node.

import { checkOf } from '../core/check-of.ts';
import { ignore } from '../core/async.ts';
import { fail } from '../core/errors.ts';
import { pathOf } from '../core/strings.ts';
import { Batcher } from '../remote/batcher.ts';
import { assertResource, plainQuestion } from '../remote/question.ts';
import { Ability } from './ability.ts';
import type { Check } from '../core/check.ts';
import type { Resource } from '../remote/question.ts';
import type { RequestContext } from './context.ts';

/** The same as a browser's policy service starts with. */
const POLICY = { batchSize: 50, timeout: 10_000 };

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
      id: 'id' in resource ? undefined : idOfModel(this.model, check),
      ...resource,
    });

    context.batcher ??= new Batcher({ ...POLICY, decide }, ignore);
    const { allowed, reason } = await context.batcher.ask(
      { ...question, user: this.user ?? null },
      check.reader,
    ).verdict;
    return allowed || check.deny(reason);
  }
}

/** A question with no id is about no record in particular, and may well get a yes. */
function idOfModel(model: unknown, check: Check): Resource['id'] {
  if (model == null) return undefined;

  const id = (check.context as RequestContext).shared.idOf?.(model as never);
  if (id == null && !Reflect.has(model, 'id')) {
    fail(
      `"${check.string}" asks decide() about a model that has no id. If its key has another name, pass idOf to createAuthorizer(), as in idOf: (model) => model._id. If it has yet to be saved, give it id: null.`,
    );
  }
  return (id ?? Reflect.get(model, 'id')) as Resource['id'];
}
