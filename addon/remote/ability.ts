import { Ability } from '../ability.ts';
import { attempt, ignore, isThenable } from '../core/async.ts';
import { checkOf, isAboutAnotherUser } from '../core/check-of.ts';
import { fail } from '../core/errors.ts';
import { pathOf } from '../core/strings.ts';
import { Cached } from '../ember/cached.ts';
import { DEV } from '../ember/dev.ts';
import { ownerOf, ownersFrom } from '../ember/owner.ts';
import { readField } from '../ember/read.ts';
import { readerOf } from '../checks/reader.ts';
import { idReaders } from '../checks/subjects.ts';
import { mayKeepAnswers } from '../session/asker.ts';
import { ANSWERS } from './policy.ts';
import { assertResource, plainQuestion, textOf } from './question.ts';
import type { Check } from '../core/check.ts';
import type { Asker } from '../core/types.ts';
import type { Authorizer } from '../checks/authorizer.ts';
import type { Subject } from '../checks/reader.ts';
import type { PolicyService } from './policy.ts';
import type { Question, Resource } from './question.ts';

/** An ability whose rules may ask the server, through the app's `policy` service. */
export class RemoteAbility<Model = unknown> extends Ability<Model> {
  /** Whether the server allows `action` on the model, or on `resource`. A no records its reason. */
  async ask(action: string, resource: Resource = {}): Promise<boolean> {
    const check = checkOf(this);
    const { identity } = check.context as Authorizer;
    const policy = policyFor(this);
    const answers = policy[ANSWERS](identity);
    assertResource(resource);
    const model = 'id' in resource ? undefined : this.model;
    const question = plainQuestion(action, {
      type: check.ability && pathOf(check.ability),
      id: idIn(model, policy),
      ...resource,
    });
    const isOther = isAboutAnotherUser(this);
    const userOf = (asker: Asker) =>
      isOther ? (this.user ?? null) : asker.user;

    // A rule that began while the user was loading belongs to whoever arrives.
    const began = check.asker;
    let askedFor = began.status === 'loading' ? undefined : began;
    const contextOf = (asker: Asker) =>
      noteSubject(check, policy, { ...question, user: userOf(asker) });
    const subject = askedFor && contextOf(began);

    // What follows reads the session, which the rule's own tracking must not take in.
    await Promise.resolve();
    const { allowed, reason } = await identity.whenKnown(() => {
      const { asker } = identity;
      // Not `false`, which a rule could turn into a yes.
      if (!mayKeepAnswers((askedFor ??= asker), asker)) {
        fail('the user has changed.');
      }
      const { context } = subject ?? contextOf(asker);
      const asking = { check, isOther, model };
      return answers.ask(question, context, userOf(asker), asking);
    });
    check.decidedBy = 'server';
    return allowed || check.deny(reason);
  }
}

/** An id or a promise in place of a model must not pass for a question about no model at all. */
function idIn(
  model: unknown,
  policy: { idOf(model: never): unknown },
): Resource['id'] {
  if (model == null) return undefined;

  const id = policy.idOf(model as never);
  if (id == null && (typeof model !== 'object' || isThenable(model))) {
    fail(
      DEV
        ? 'ask() cannot read an id from a model that is a promise or no object. Pass the id, as in ask("edit", { id }).'
        : 'bad model.',
    );
  }
  if (id != null && typeof model === 'object' && readField(model, 'id') == null)
    idReaders.set(model, (other) =>
      attempt(() => policy.idOf(other as never), ignore),
    );
  return id as Resource['id'];
}

/** Tells whoever reads the answer what is being asked, so that they can follow the context. */
function noteSubject(
  check: Check,
  policy: PolicyService,
  question: Question,
): Subject {
  const latest = new Cached(() =>
    textOf(policy.contextFor?.(question) ?? undefined),
  );
  const { type, id } = question;
  const subject = { type, id, context: latest.value, latest };
  (readerOf(check).subjects ??= []).push(subject);
  return subject;
}

function policyFor(ability: object): PolicyService {
  return (
    ownersFrom(ownerOf(ability))
      .map((owner) => owner.lookup('service:policy') as PolicyService)
      .find((service) => service?.[ANSWERS]) ??
    fail(
      DEV
        ? 'ask() needs app/services/policy.js (or .ts), with a class that extends PolicyService or AuthZenService from ember-abilities/remote.'
        : 'the policy service is missing.',
    )
  );
}
