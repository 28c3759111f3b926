'use strict';

const {
  REPLACEMENTS,
  isEmberCan,
} = require('../../blueprints/ember-abilities-migrate/modules');
const { nameOf, walk } = require('../source/syntax');
const { editString, remarkOn } = require('./edits');

/** @import { File, Node } from '@babel/types' */
/** @import { Findings } from './migrate' */

/**
 * Edits for the imports of ember-can that have a replacement, and remarks on those that have none.
 *
 * @param {File} tree
 * @returns {Findings}
 */
function findImports(tree) {
  /** @type {Findings} */
  const { edits, remarks } = { edits: [], remarks: [] };

  walk(tree.program, (node, ancestors) => {
    const specifier = leadingText(node);
    if (!specifier || !isEmberCan(specifier)) return;

    const names = importedNames(node, ancestors);
    const replacement = REPLACEMENTS.get(specifier);
    const missing = names?.find((name) => !replacement?.names.includes(name));
    const remark = (/** @type {string} */ message) =>
      remarks.push(remarkOn(node, message));

    if (!names) {
      remark(
        `"${specifier}" is not a plain import here. Change it if it means the package.`,
      );
    } else if (!replacement) {
      remark(`"${specifier}" has no counterpart in ember-abilities.`);
    } else if (missing) {
      remark(
        `${replacement.specifier}, which replaces "${specifier}", has no export named ${missing}. It has: ${replacement.names.join(', ')}.`,
      );
    } else {
      edits.push(editString(node, replacement.specifier));
    }
  });

  return { edits, remarks };
}

/**
 * A string's text, up to its first `${`.
 *
 * @param {Node} node
 */
function leadingText(node) {
  if (node.type === 'TemplateLiteral') return node.quasis[0].value.cooked;
  return node.type === 'StringLiteral' ? node.value : undefined;
}

/**
 * The exports that are asked of the module a string names; `undefined` if it names no module.
 *
 * @param {Node} string
 * @param {Node[]} ancestors
 * @returns {string[] | undefined}
 */
function importedNames(string, [parent, ...above]) {
  if (string.type === 'TemplateLiteral' && string.expressions.length > 0) {
    return undefined;
  }

  switch (parent.type) {
    case 'ImportDeclaration':
    case 'ExportNamedDeclaration':
      return parent.specifiers.flatMap((item) => nameInSpecifier(item) ?? []);
    case 'ExportAllDeclaration':
    case 'TSExternalModuleReference':
    case 'TSModuleDeclaration':
      return [];
    case 'TSImportType':
      return [nameOf(parent.qualifier) ?? []].flat();
    case 'CallExpression':
      return isLoader(parent.callee) && parent.arguments[0] === string
        ? namesTakenBy(above.find(({ type }) => type !== 'AwaitExpression'))
        : undefined;
    default:
      return undefined;
  }
}

/** @param {Node} specifier */
function nameInSpecifier(specifier) {
  if (specifier.type === 'ImportDefaultSpecifier') return 'default';
  if (specifier.type === 'ImportSpecifier') return nameOf(specifier.imported);
  if (specifier.type === 'ExportSpecifier') return nameOf(specifier.local);
  return undefined;
}

/** @param {Node} callee */
function isLoader(callee) {
  return (
    callee.type === 'Import' ||
    /^(require|importSync)$/.test(nameOf(callee) ?? '')
  );
}

/**
 * The `x` of `require(…).x` and of `const { x } = require(…)`.
 *
 * @param {Node | undefined} user
 */
function namesTakenBy(user) {
  if (user?.type === 'MemberExpression' && !user.computed) {
    const name = nameOf(user.property);
    // These belong to the promise that `import()` returns.
    return !name || /^(then|catch|finally)$/.test(name) ? [] : [name];
  }
  if (user?.type === 'VariableDeclarator' && user.id.type === 'ObjectPattern') {
    return user.id.properties.flatMap((property) =>
      'key' in property ? (nameOf(property.key) ?? []) : [],
    );
  }
  return [];
}

module.exports = { findImports };
