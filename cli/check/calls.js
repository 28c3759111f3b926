'use strict';

// Calls of the methods that ask a check.

const { isUserChecks } = require('../project/server');
const { destructuredFrom } = require('../source/classes');
const known = require('../source/known');
const { optionIn } = require('../source/options');
const { hasMixin, roleOf } = require('../source/roles');
const { bindingOf } = require('../source/scopes');
const { keyOf } = require('../source/syntax');
const { textsOf } = require('../source/texts');
const { expressionOf } = require('../source/values');
const { readGuardOptions } = require('./guard-options');
const { methodNamed } = require('./methods');
const { faultInResult } = require('./results');

/** @import { Path } from '../source/path' */
/** @import { Reading } from './read' */

/** Lists, queries and other libraries have methods of these names too. */
const COMMON_NAME = /^(explain|filter|guard|pick)$/;
/** Plain words, as in "edit post", and not a line of SQL or a single name. */
const LOOKS_LIKE_CHECK = /^[\p{L}\d_-]+( [\p{L}\d_./-]+)+$/u;

/**
 * The `x` and `f` of `x.f()`, and of `f()` after `const { f } = x`.
 *
 * @param {Path} callee
 */
function methodCalled(callee) {
  return (
    destructuredFrom(callee) ?? {
      object: callee.get('object'),
      name: keyOf(callee.node) ?? '',
    }
  );
}

/**
 * Reads a call that has the name of one of our methods. Tells whether it is certain to be ours.
 *
 * @param {Path} call
 * @param {Path} object
 * @param {string} name
 * @param {Reading} reading
 */
function readCheck(call, object, name, reading) {
  const method = methodNamed(name);
  if (!method) return false;

  const args = call.get('arguments');
  const argument = (/** @type {number | undefined} */ index) =>
    index === undefined ? undefined : args[index];
  const string = argument(method.string);
  const texts = string ? textsOf(string) : [];
  const isSure = isAsker(object, name, reading);
  // QUnit's `assert.can` is a test, and an app's own method keeps its meaning.
  const isStock =
    object.node.name !== 'assert' &&
    (name.startsWith('allows')
      ? isSure
      : /^can(not)?$/.test(name) || !reading.view.serviceMembers.has(name));
  const isLikely =
    isStock &&
    !reading.isTest &&
    texts.some(
      ({ parts }) =>
        LOOKS_LIKE_CHECK.test(parts.join('x')) ||
        (parts.length > 1 && reading.view.isServer && !COMMON_NAME.test(name)),
    );

  const { callee } = call.node;
  const fault =
    isStock && (isSure || isLikely)
      ? faultInResult(call, name, method, reading.isTest)
      : undefined;
  const resultFault = fault && {
    ...fault,
    at: (callee.property ?? callee).start,
  };
  // An editor does not know which files are a server's, or what abilities that has.
  const needsNoString = isSure
    ? texts.length === 0
    : isLikely &&
      reading.view.app.abilities.length === 0 &&
      isUserChecks(object);
  if (resultFault && needsNoString) reading.faults.push(resultFault);

  const options = argument(method.options);
  const attributes = attributesIn(
    argument(method.attributes) ?? optionIn(options, 'attributes'),
  );
  for (const text of texts) {
    reading.asks.push({
      subject: 'string',
      text,
      isSure,
      isLikely,
      method: isStock ? name : undefined,
      attributes,
      resultFault: text === texts[0] ? resultFault : undefined,
    });
  }
  if (isSure) readGuardOptions(options, reading);
  return isSure && method.string !== undefined;
}

/**
 * The attributes whose names are written out.
 *
 * @param {Path | undefined} path
 */
function attributesIn(path) {
  const object = expressionOf(path);
  if (!path || object?.type !== 'ObjectExpression') return undefined;

  return object.get('properties').flatMap(({ node }) => {
    const name = keyOf(node);
    const at = object === path ? node.start : path.node.start;
    return name ? { name, at } : [];
  });
}

/**
 * Whether a method of this name, on this object, is certain to be a check.
 *
 * @param {Path} object
 * @param {string} method
 * @param {Reading} reading
 */
function isAsker(object, method, { view, abilitiesAround }) {
  if (method.startsWith('allows')) {
    const abilities =
      object.type === 'ThisExpression' ? abilitiesAround(object) : [];
    // An app's own `allows` keeps its meaning.
    return (
      abilities.length > 0 &&
      abilities.every(
        (it) =>
          it.isWhole && it.extends(known.NATIVE_ABILITY) && !it.has(method),
      )
    );
  }
  if (view.isServer) return isUserChecks(object);
  // Only a server has it, so on the app's service it is the app's own.
  if (method === 'authorizeChanges') return false;

  if (object.node.name === 'assert' && /^can(not)?$/.test(method)) {
    return bindingOf(object, 'assert')?.path.listKey === 'params';
  }
  return (
    hasMixin(object, method) || roleOf(object, view.injected) === 'service'
  );
}

module.exports = { attributesIn, methodCalled, readCheck };
