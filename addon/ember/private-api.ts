/* eslint-disable ember/no-private-routing-service */

import { _backburner } from '@ember/runloop';
import { VERSION } from '@ember/version';
import { fail } from '../core/errors.ts';
import { DEV } from './dev.ts';
import { inside } from './transition.ts';
import type Owner from '@ember/owner';
import type Transition from '@ember/routing/transition';

const MAY_BE_UNSET = ['activeTransition', 'currentRouteInfos', 'intent'];

/**
 * Throws if Ember lacks a private member that guards use. Without one they would go on in part, and
 * might leave the last person's page on the screen.
 */
export function assertPrivateApi(host: Owner, transition: Transition): void {
  const router = host.lookup('router:main') as { _routerMicrolib?: object };
  const microlib = router._routerMicrolib;

  expect('router', router, '_routerMicrolib _setOutlets _isErrorHandled');
  expect(
    'router._routerMicrolib',
    microlib,
    'activeTransition currentRouteInfos generateNewState getRoute partitionRoutes recognizer state toReadOnlyInfos triggerEvent',
  );
  expect(
    'transition',
    transition,
    'intent isCausedByAbortingTransition isCausedByInitialTransition resolveIndex resolvedModels routeInfos trigger urlMethod',
  );
  for (const info of inside(transition).routeInfos!)
    expect('routeInfo', info, 'resolve routePromise serialize');
  expect('_backburner', _backburner, '_eventCallbacks');
}

function expect(name: string, holder: unknown, members: string): void {
  for (const member of members.split(' ')) {
    const isThere = MAY_BE_UNSET.includes(member)
      ? member in (holder as object)
      : Reflect.get(holder as object, member) !== undefined;
    if (!isThere) refuse(`${name}.${member}`);
  }
}

function refuse(member: string): never {
  fail(
    `guards need ${member}, which Ember ${VERSION} lacks.${DEV ? ' Upgrade ember-abilities, or go back to an Ember that docs/compatibility.md lists.' : ''}`,
  );
}
