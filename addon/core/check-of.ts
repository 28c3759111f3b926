import { getOwner } from '@ember/owner';
import { ownersFrom } from '../ember/owner.ts';
import { OpenCheck } from './check.ts';
import { coversAny, fieldsOf } from './grants.ts';
import { AUTHORIZER, CHECK, SERVICE_NAMES } from './keys.ts';
import { Reporter } from './reporter.ts';
import type Owner from '@ember/owner';
import type { Check, Context } from './check.ts';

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
      asker: { status: 'guest', user: null, person: 0, changes: 0 },
      whenKnown: (work) => work(),
    },
    grants: {
      has: () => false,
      userHas: (user, kind, name) =>
        coversAny(fieldsOf(user, kind), kind, name),
    },
    reporter: new Reporter(),
    answer: (check) => check,
  };
}
