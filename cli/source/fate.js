'use strict';

// What code does with the value of an expression.

const { Module } = require('./module');
const { bindingOf } = require('./scopes');
const { calledName, keyOf } = require('./syntax');

/** @import { Path } from './path' */

/**
 * `tested` is for a value of which only the truth counts, as in a condition.
 *
 * @typedef {{ use: 'dropped' | 'tested' | 'used', isAwaited: boolean }} Fate
 */

const TAKES_PREDICATE = /^(every|filter|find(Last)?(Index)?|some)$/;

/**
 * @param {Path} path
 * @returns {Fate}
 */
function fateOf(path, isAwaited = false, depth = 0) {
  const { parentPath: parent, key } = path;
  const { type, node } = parent;
  const is = (/** @type {Fate['use']} */ use) => ({ use, isAwaited });
  const next = (/** @type {Path} */ each) => fateOf(each, isAwaited, depth + 1);
  /** An `await` waits for the items of a list only through `Promise.all`. */
  const inList = (/** @type {Path} */ list) => {
    const isAll = calledName(list.parentPath.node) === 'all';
    const fate = next(isAll ? list.parentPath : list);
    if (fate.use !== 'dropped') return is('used');
    return isAll ? fate : is('dropped');
  };
  // Variables can be set to each other in a circle.
  if (depth > 40) return is('used');

  if (key === 'test') return is('tested');
  if (/^TS|^ConditionalExpression$/.test(type)) return next(parent);

  switch (type) {
    case 'ExpressionStatement':
      return is('dropped');
    case 'AwaitExpression':
      return fateOf(parent, true, depth + 1);
    case 'SequenceExpression':
      return key === node.expressions.length - 1 ? next(parent) : is('dropped');
    case 'LogicalExpression':
      return key === 'left' && node.operator !== '??'
        ? is('tested')
        : next(parent);
    case 'UnaryExpression':
      if (node.operator === 'void') return is('dropped');
      return is(node.operator === '!' ? 'tested' : 'used');
    case 'BinaryExpression':
      return is(
        [node.left.type, node.right.type].includes('BooleanLiteral')
          ? 'tested'
          : 'used',
      );
    case 'CallExpression':
      return is(node.callee.name === 'Boolean' ? 'tested' : 'used');
    case 'MemberExpression':
      // Neither waits for the promise, or looks at its value.
      return /^(catch|finally)$/.test(keyOf(node) ?? '')
        ? next(parent.parentPath)
        : is('used');
    case 'ArrayExpression':
      return inList(parent);
    case 'VariableDeclarator':
    case 'AssignmentExpression': {
      const binding = bindingOf(path, (node.id ?? node.left).name);
      // A variable that is set more than once may hold anything by the time it is read.
      if (!binding || binding.writes.length > (node.id ? 0 : 1))
        return is('used');
      // Another file, or a <template> in this one, may read it unseen.
      const isExported = binding.path.parentPath.key === 'declaration';
      const isInTemplate =
        Module.of(path).script?.tags.size && binding.reads.length === 0;
      if (isExported || isInTemplate) return is('used');

      const fates = binding.reads.map(next);
      const find = (/** @type {Fate['use']} */ use) =>
        fates.find((fate) => fate.use === use);
      // One that is awaited and also tested is a promise that may not have been made.
      const awaited = !isAwaited && fates.find((fate) => fate.isAwaited);
      return awaited || (find('tested') ?? find('used') ?? is('dropped'));
    }
    case 'ReturnStatement':
    case 'ArrowFunctionExpression': {
      const fn = parent.find((each) => each.isFunction());
      const taker = fn?.listKey === 'arguments' && fn.parentPath.node.callee;
      const method = keyOf(taker) ?? '';
      if (method === 'forEach') return is('dropped');
      if (fn && method === 'map') return inList(fn.parentPath);
      if (!TAKES_PREDICATE.test(method)) return is('used');
      // An async function gives a promise, whatever it awaits.
      return { use: 'tested', isAwaited: false };
    }
    default:
      return is('used');
  }
}

module.exports = { fateOf };
