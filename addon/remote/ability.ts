import { Ability } from '../ability.ts';
import { checkOf, isAboutAnotherUser } from '../core/check-of.ts';
import { fail } from '../core/errors.ts';
import { pathOf } from '../core/strings.ts';
import { Cached } from '../ember/cached.ts';
import { DEV } from '../ember/dev.ts';
import { ownerOf, ownersFrom } from '../ember/owner.ts';
import { mayKeepAnswers } from '../session/asker.ts';
import { ANSWERS } from './policy.ts';
import { assertResource, idIn, plainQuestion, textOf } from './question.ts';
import type { Check, Subject } from '../core/check.ts';
import type { Asker } from '../core/types.ts';
import type { PolicyService } from './policy.ts';
import type { Question, Resource } from './question.ts';

/** An ability whose rules may ask the server, through the app's `policy` service. */
export class RemoteAbility<Model = unknown> extends Ability<Model> {
  /** Whether the server allows `action` on the model, or on `resource`. A no records its reason. */
  async ask(action: string, resource: Resource = {}): Promise<boolean> {
    const check = checkOf(this);
    const { identity } = check.context;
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
  let outermost = check.root ?? check;
  while (!outermost.root && outermost.parent) outermost = outermost.parent;
  (outermost.subjects ??= []).push(subject);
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
