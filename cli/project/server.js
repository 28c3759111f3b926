'use strict';

// What the checker knows of a Node server that enforces the app's abilities.

const { pathOf } = require('../grammar');
const { destructuredFrom, readOf, returnsOf } = require('../source/classes');
const { optionIn } = require('../source/options');
const { calledName, keyOf, nameOf } = require('../source/syntax');
const { expressionOf, follow, isCall } = require('../source/values');

/** @import { Path } from '../source/path' */
/** @import { Module } from '../source/module' */
/** @import { Value } from '../source/values' */

const NAME = /^(can|abilities)$/;

/**
 * The abilities that a file gives to `createAuthorizer`, where it writes them out.
 *
 * @param {Module} module
 */
function abilitiesListedIn(module) {
  /** @type {[name: string, value: Value][]} */
  const listed = [];
  module.script?.program.traverse({
    CallExpression(call) {
      if (calledName(call.node) !== 'createAuthorizer') return;
      const [options] = call.get('arguments');
      const abilities = expressionOf(optionIn(options, 'abilities'));
      if (abilities?.type !== 'ObjectExpression') return;

      for (const property of abilities.get('properties')) {
        const name = keyOf(property.node);
        if (name) listed.push([pathOf(name), follow(property.get('value'))]);
      }
    },
  });
  return listed;
}

/**
 * Whether an expression is what `authorizer.for()` gives. A server mostly hands that on, in a request
 * or an argument, where it cannot be followed, so anything named `can` or `abilities` counts too.
 *
 * @param {Path} path
 * @returns {boolean}
 */
function isUserChecks(path, depth = 0) {
  if (NAME.test(nameOf(path.node) ?? '')) return true;
  const value = expressionOf(path);
  if (!value?.node || ++depth > 10) return false;

  const next = (/** @type {Path} */ each) => isUserChecks(each, depth);
  if (value.type === 'AwaitExpression') return next(value.get('argument'));
  if (isCall(value) && keyOf(value.node.callee) === 'for') return true;

  // `request.can`, Hono's `c.get('can')`, and `const { can: checks } = request`.
  const read = readOf(value) ?? destructuredFrom(value);
  if (read) return NAME.test(read.name);

  const fn = isCall(value) ? expressionOf(value.get('callee')) : undefined;
  return Boolean(fn?.isFunction() && returnsOf(fn).some(next));
}

module.exports = { abilitiesListedIn, isUserChecks };
