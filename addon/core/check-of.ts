import { getOwner, ownersFrom } from '../ember/platform.ts';
import { OpenCheck } from './check.ts';
import { coversAny, ownListsOf } from './grants.ts';
import { AUTHORIZER, CHECK, SERVICE_NAMES } from './keys.ts';
import { Reporter } from './reporter.ts';
import type { Owner } from '../ember/platform.ts';
import type { Check, Context } from './check.ts';
import type { Asker } from './types.ts';

/** Who is asking where there is no session to follow. */
export const GUEST: Asker = {
  status: 'guest',
  user: null,
  person: 0,
  changes: 0,
};

/** The check that an ability serves. One that the container made finds the user by itself. */
export function checkOf(ability: { [CHECK]?: Check }): Check {
  return (ability[CHECK] ??= new OpenCheck(contextIn(getOwner(ability)), ''));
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
    identity: {
      asker: GUEST,
      whenKnown: (work) => work(),
    },
    grants: {
      hasPlaces: () => false,
      has: () => false,
      listsOf: ownListsOf,
      userHas: (user, kind, name) =>
        coversAny(ownListsOf(user, kind), kind, name),
    },
    reporter: new Reporter(),
    answer: (check) => check,
  };
}
