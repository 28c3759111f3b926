import { DEV, getOwner, ownersFrom } from '../ember/platform.ts';
import { ignore } from './async.ts';
import { OpenCheck } from './check.ts';
import { Grants } from './grant-sources.ts';
import { AUTHORIZER, CHECK, HAS_USER, SERVICE_NAMES } from './keys.ts';
import { definerOf } from './properties.ts';
import { Reporter } from './reporter.ts';
import type { Owner } from '../ember/platform.ts';
import type { Check, Context } from './check.ts';
import type { Asker } from './types.ts';

/** An ability that has a user. */
export interface Asked {
  [CHECK]?: Check;
  readonly user: unknown;
  readonly model: unknown;
}

/** Who is asking where there is no session to follow. */
const GUEST: Asker = {
  status: 'guest',
  user: null,
  person: 0,
  changes: 0,
};

/** The check that an ability serves. One that the container made finds the user by itself. */
export function checkOf(ability: { [CHECK]?: Check }): Check {
  return (ability[CHECK] ??= new OpenCheck(contextIn(getOwner(ability)), ''));
}

/** Whether an attribute, or the ability's own `user`, has replaced the one who is asking. */
export function isAboutAnotherUser(ability: Asked): boolean {
  if (Object.hasOwn(ability, 'user')) return true;

  const { context, asker } = checkOf(ability);
  // In development, reading the stock `user` may bring a warning that is meant for rules.
  const isStock =
    DEV &&
    context.observer &&
    Object.hasOwn(definerOf(ability, 'user')!, HAS_USER);
  return !isStock && ability.user !== asker.user;
}

function contextIn(owner: Owner | undefined): Context {
  for (const place of owner ? ownersFrom(owner) : []) {
    for (const name of SERVICE_NAMES) {
      const service = place.lookup(name) as { [AUTHORIZER]?: Context };
      if (service?.[AUTHORIZER]) return service[AUTHORIZER];
    }
  }
  return withNoService();
}

/** For an ability that a unit test has made with `new`: a guest is asking, and checks are denied. */
function withNoService(): Context {
  return {
    identity: { asker: GUEST },
    grants: new Grants({}, () => false, { claimsOf: ignore }),
    reporter: new Reporter(),
    answer: (check) => check,
    whenKnownTo: (_, work) => work(),
  };
}
