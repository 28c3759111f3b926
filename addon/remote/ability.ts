import { Ability } from '../ability.ts';
import { isAboutAnotherUser } from '../core/ability.ts';
import { checkOf } from '../core/check-of.ts';
import { fail } from '../core/errors.ts';
import { pathOf } from '../core/strings.ts';
import { DEV } from '../ember/dev.ts';
import { ownerOf, ownersFrom } from '../ember/owner.ts';
import { ANSWERS } from './policy.ts';
import { idOf, questionText } from './question.ts';
import type { PolicyService } from './policy.ts';
import type { Resource } from './question.ts';

/** An ability whose rules may ask the server, through the app's `policy` service. */
export class RemoteAbility<Model = unknown> extends Ability<Model> {
  /** Whether the server allows `action` on the model, or on `resource`. A no records its reason. */
  async ask(action: string, resource: Resource = {}): Promise<boolean> {
    const check = checkOf(this);
    const { identity } = check.context;
    const answers = policyFor(this)[ANSWERS](identity);
    const text = questionText(action, {
      type: check.ability && pathOf(check.ability),
      id: 'id' in resource ? null : (idOf(this.model) as Resource['id']),
      ...resource,
    });
    const isOther = isAboutAnotherUser(this);
    // A rule that began while the user was loading belongs to whoever arrives.
    let person = check.asker.status === 'loading' ? null : check.asker.person;

    const { allowed, reason } = await identity.whenKnown(() => {
      const { asker } = identity;
      // Not `false`, which a rule could turn into a yes.
      if ((person ??= asker.person) !== asker.person) {
        fail('the user has changed.');
      }
      return answers.ask(text, isOther ? (this.user ?? null) : asker.user);
    });
    check.decidedBy = 'server';
    return allowed || this.deny(reason);
  }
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
