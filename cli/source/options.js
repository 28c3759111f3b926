'use strict';

const { keyOf } = require('./syntax');
const { expressionOf } = require('./values');

/** @import { Path } from './path' */

/**
 * An option that is written out, with nothing after it that may replace it.
 *
 * @param {Path | undefined} options
 * @param {string} key
 */
function optionIn(options, key) {
  const object = expressionOf(options);
  if (object?.type !== 'ObjectExpression') return undefined;

  const last = object
    .get('properties')
    .findLast(({ node }) => [key, undefined].includes(keyOf(node)));
  return last?.type === 'ObjectProperty' && keyOf(last.node)
    ? last.get('value')
    : undefined;
}

module.exports = { optionIn };
