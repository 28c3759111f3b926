import { associateDestroyableChild } from '@ember/destroyable';
import { fail } from '../core/errors.ts';
import { AUTHORIZER, SERVICE_NAMES } from '../core/keys.ts';
import { DEV } from '../ember/dev.ts';
import { ownersFrom, remember } from '../ember/owner.ts';
import { BaseService } from './base-service.ts';
import type Owner from '@ember/owner';
import type { Authorizer } from './authorizer.ts';
import type { Methods } from './overrides.ts';

const lookUps = new WeakMap<Owner, () => Authorizer>();
const spares = new WeakMap<Owner, BaseService>();

/** Gives the decision path for helpers, decorators and guards that belong to `owner`. */
export function authorizerIn(owner: Owner): () => Authorizer {
  let lookUp = lookUps.get(owner);
  if (!lookUp)
    lookUps.set(owner, (lookUp = remember(() => findAuthorizer(owner))));
  return lookUp;
}

/** What `owner` has under the two names: our service, a stand-in with a `can` method, or both. */
export function servicesIn(owner: Owner): {
  ours?: BaseService;
  stub?: Methods;
} {
  const services = SERVICE_NAMES.map(
    (name) => owner.lookup(name) as Partial<Methods> | undefined,
  );
  const [first, second] = services.filter(
    (s) => s && AUTHORIZER in s,
  ) as BaseService[];

  return {
    // They differ only if a test registered a subclass after the other name was looked up.
    ours:
      first &&
      second instanceof first.constructor &&
      second.constructor !== first.constructor
        ? second
        : first,
    stub: services.find(
      (s) => typeof s?.can === 'function' && !(AUTHORIZER in s),
    ) as Methods | undefined,
  };
}

function findAuthorizer(owner: Owner): Authorizer {
  const found = ownersFrom(owner).map(servicesIn);
  const stub = found.find((services) => services.stub)?.stub;
  const ours =
    found.find((services) => services.ours)?.ours ?? (stub && spareIn(owner));
  if (!ours) {
    fail(
      DEV
        ? 'the can service is missing. With a strict resolver, list ember-abilities/services/can in the modules of your app, as "./services/can".'
        : 'the can service is missing.',
    );
  }

  const authorizer = ours[AUTHORIZER];
  return stub || authorizer.owner !== owner
    ? authorizer.fork(owner, stub)
    : authorizer;
}

/** When both names are stubbed, something must still know the user and the routes. */
function spareIn(owner: Owner): BaseService {
  if (!spares.has(owner))
    spares.set(owner, associateDestroyableChild(owner, new BaseService(owner)));
  return spares.get(owner)!;
}
