import { DEV } from '../ember/platform.ts';
import { isThenable } from './async.ts';
import { checkOf, isAboutAnotherUser } from './check-of.ts';
import { describe, fail } from './errors.ts';
import { coversAny } from './grants.ts';
import type { Asked } from './check-of.ts';
import type { Grants } from './grant-sources.ts';
import type { GrantKind } from './types.ts';

/** The work of `hasRole` and its siblings. `names` is set if `names.some(this.hasRole, this)` has called. */
export function hasGrant(
  ability: Asked,
  kind: GrantKind,
  name: unknown,
  where: unknown,
  names: unknown,
): boolean {
  if (typeof name !== 'string') refuseName(name, kind);

  const check = checkOf(ability);
  const { grants, observer } = check.context;
  const isNamed =
    where !== undefined && !(typeof where === 'number' && Array.isArray(names));
  let place = isNamed ? placeIn(where, name, kind, grants) : ability.model;
  // A record that has yet to load must not pass for "anywhere".
  if (isNamed && place == null) return false;
  if (check.changedModel && place === check.model) place = check.changedModel;

  // The session's claims describe the session's user, and nobody else.
  const lists = isAboutAnotherUser(ability)
    ? grants.ofUser(ability.user, kind, place, isNamed)
    : grants.ofAsker(check.asker, kind, place, isNamed);
  const isHeld = coversAny(lists, kind, name);
  if (DEV) observer?.grantAsked(check, { kind, name, isHeld, place }, lists);
  return isHeld;
}

function refuseName(name: unknown, kind: GrantKind): never {
  fail(
    `a rule asks for one of the ${kind} by ${describe(name)}, and not by its name.${DEV ? ' For a list, write names.some(this.hasRole, this). If grants are records, return their names from grantsOf.' : ''}`,
  );
}

function placeIn(
  where: unknown,
  name: string,
  kind: GrantKind,
  grants: Grants,
): unknown {
  const refuse = (problem: string) =>
    fail(`a rule asks for ${describe(name)} with ${problem}`);

  if (typeof where !== 'object' || !where || !('in' in where)) {
    return refuse(
      `a second argument that is not { in: place }.${DEV ? ' Pass that to ask your grantsOf about another place than the model, or leave the argument out.' : ''}`,
    );
  }
  // An async relationship has a `promise`, and `grantsOf` may know how to read it.
  if (isThenable(where.in) && !('promise' in where.in))
    refuse('a promise as the place. Await it first.');
  if (!grants.hasPlaces(kind)) {
    refuse(
      DEV
        ? `{ in }, but ${kind} have no place here. Write grantsOf(user, kind, place) with all three parameters, and with no default value, rest parameter or this._super, which hide them. Do not set grantsFrom to "claims", or override roles or permissions on the can service. Scopes never have a place.`
        : '{ in }, which needs grantsOf.',
    );
  }
  return where.in;
}
