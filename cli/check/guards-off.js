'use strict';

// With `routes: false` in an app's build, each guard throws when it runs.

const known = require('../source/known');
const { roleOf } = require('../source/roles');
const { keyOf } = require('../source/syntax');
const { importName } = require('../source/values');

/** @import { Path } from '../source/path' */
/** @import { Reading } from './read' */

const NEEDS_ROUTES = /^(guard|protectRoutes|canVisit(Async)?|refuse)$/;

/**
 * @param {Path} call
 * @param {Reading} reading
 */
function readGuardCall(call, reading) {
  const { view } = reading;
  if (!view.app.routesOffIn) return;

  const callee = call.get('callee');
  const method = keyOf(callee.node) ?? '';
  const [, decorator] = known.GUARD_DECORATOR.exec(importName(callee)) ?? [];

  if (decorator) {
    reportGuard(`@${decorator}`, callee.node.start, reading);
  } else if (
    NEEDS_ROUTES.test(method) &&
    roleOf(callee.get('object'), view.injected) === 'service' &&
    // An app's own method of that name keeps its meaning.
    !view.serviceMembers.has(method)
  ) {
    reportGuard(`${method}()`, callee.node.property.start, reading);
  }
}

/**
 * @param {string} guard As the message names it.
 * @param {number} at
 * @param {Reading} reading
 */
function reportGuard(guard, at, { view, faults }) {
  const file = view.app.routesOffIn;
  if (!file) return;
  faults.push({
    kind: 'routes-off',
    message: `${guard} will throw, because ${file} builds ember-abilities with routes: false. Remove that setting.`,
    at,
  });
}

module.exports = { readGuardCall, reportGuard };
