'use strict';

const { armsOf, follow } = require('./values');

/** @import { Path } from './path' */
/** @import { Value } from './values' */

/**
 * A string, as the parts that are written out. A literal has one part; `read ${x}` has `read ` and
 * an empty one.
 *
 * @typedef {{ parts: string[], at: number }} Text
 */

const UNKNOWN = ['', ''];

/**
 * The strings that an expression may be.
 *
 * @param {Path} path
 * @returns {Text[]}
 */
function textsOf(path, depth = 0) {
  return textsOfValue(follow(path), path.node.start, path, depth);
}

/**
 * @param {Value} value
 * @param {number} at The place of a string that is written somewhere else.
 * @param {Path} [within]
 * @returns {Text[]}
 */
function textsOfValue(value, at, within, depth = 0) {
  return armsOf(value).flatMap((arm) => {
    if (typeof arm === 'string' || depth > 8) return { parts: UNKNOWN, at };
    if (/^(Null|Boolean)Literal$/.test(arm.type)) return [];
    if (arm.node.name === 'undefined') return [];

    const isHere = within && arm.find(({ node }) => node === within.node);
    return { parts: partsOf(arm, depth), at: isHere ? arm.node.start : at };
  });
}

/**
 * @param {Path} path
 * @param {number} depth
 * @returns {string[]}
 */
function partsOf(path, depth) {
  const { type, node } = path;
  const inner = (/** @type {Path} */ piece) =>
    onlyParts(textsOf(piece, depth + 1));

  if (type === 'StringLiteral') return [node.value];
  if (type === 'BinaryExpression' && node.operator === '+') {
    return concat([inner(path.get('left')), inner(path.get('right'))]);
  }
  if (type !== 'TemplateLiteral') return UNKNOWN;

  const quasi = (/** @type {number} */ i) => [node.quasis[i].value.cooked];
  const rest = path
    .get('expressions')
    .flatMap((expression, i) => [inner(expression), quasi(i + 1)]);
  return concat([quasi(0), ...rest]);
}

/**
 * One piece of a built string. A choice of several is as good as unknown.
 *
 * @param {Text[]} texts
 */
function onlyParts(texts) {
  return texts.length === 1 ? texts[0].parts : UNKNOWN;
}

/** @param {string[][]} pieces */
function concat(pieces) {
  return pieces.reduce(
    (all, [first, ...rest]) => [
      ...all.slice(0, -1),
      all.at(-1) + first,
      ...rest,
    ],
    [''],
  );
}

/**
 * The one string that an expression is certain to be.
 *
 * @param {Path | undefined} path
 */
function literalOf(path) {
  const parts = path?.node ? onlyParts(textsOf(path)) : UNKNOWN;
  return parts.length === 1 ? parts[0] : undefined;
}

module.exports = {
  UNKNOWN,
  concat,
  literalOf,
  onlyParts,
  textsOf,
  textsOfValue,
};
