'use strict';

// What the checker knows of a Node server that enforces the app's abilities.

const { pathOf } = require('../grammar');
const { optionIn } = require('../source/options');
const { calledName, keyOf, nameOf } = require('../source/syntax');
const { expressionOf, follow, isCall } = require('../source/values');

/** @import { Path } from '@babel/traverse' */
/** @import { Module } from '../source/module' */
/** @import { Value } from '../source/values' */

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
 * or an argument, where it cannot be followed, so anything named `can` counts too.
 *
 * @param {Path} path
 */
function isUserChecks(path) {
  if ((nameOf(path.node) ?? keyOf(path.node)) === 'can') return true;
  const value = expressionOf(path);
  if (!value) return false;
  return (
    keyOf(value.node.callee ?? value.node) === (isCall(value) ? 'for' : 'can')
  );
}

module.exports = { abilitiesListedIn, isUserChecks };
