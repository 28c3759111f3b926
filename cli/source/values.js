'use strict';

// What an expression stands for, as far as the source says.

const { Module } = require('./module');
const { bindingOf } = require('./scopes');
const { keyOf, nameOf } = require('./syntax');

/** @import { Path } from './path' */
/** @import { Binding } from './scopes' */

/**
 * An expression, or an export of a module that is not read, such as `'@ember/service#inject'`.
 *
 * @typedef {Path | string} Value
 */

// Definitions can go round in a circle.
const DEEPEST = 40;
const WRAPPER =
  /^TS(As|Satisfies|NonNull|Instantiation)Expression|TSTypeAssertion/;

/**
 * Follows names, imports and re-exports. Where that ends, the expression stands for itself.
 *
 * @param {Path} path
 * @returns {Value}
 */
function follow(path, depth = 0) {
  if (++depth > DEEPEST || !path.node) return path;
  if (WRAPPER.test(path.type)) return follow(path.get('expression'), depth);

  switch (path.type) {
    case 'SequenceExpression':
      return follow(path.get('expressions').slice(-1)[0], depth);
    case 'AssignmentExpression':
      return path.node.operator === '='
        ? follow(path.get('right'), depth)
        : path;
    case 'Identifier':
      return followName(path, path.node.name, depth) ?? path;
    case 'MemberExpression': {
      const key = keyOf(path.node);
      return (
        (key && memberOf(follow(path.get('object'), depth), key, depth)) || path
      );
    }
    default:
      return path;
  }
}

/**
 * The same, for a name as it is seen from `place`.
 *
 * @param {Path} place
 * @param {string} name
 * @returns {Value | undefined}
 */
function followName(place, name, depth = 0) {
  const binding = bindingOf(place, name);
  if (binding?.path.parentPath.type === 'ImportDeclaration') {
    const { type, node, parentPath } = binding.path;
    const imported =
      type === 'ImportNamespaceSpecifier'
        ? '*'
        : (nameOf(node.imported) ?? 'default');
    return importOf(parentPath, imported, depth);
  }

  const sources = binding ? sourcesOf(binding) : [];
  return sources.length === 1 ? follow(sources[0], depth) : undefined;
}

/**
 * A member of an import.
 *
 * @param {Value} value
 * @param {string} key
 * @returns {Value | undefined}
 */
function memberOf(value, key, depth = 0) {
  if (typeof value === 'string') {
    return value.endsWith('#*') ? value.slice(0, -1) + key : `${value}.${key}`;
  }
  return value.type === 'Program'
    ? exportOf(Module.of(value), key, depth)
    : undefined;
}

/**
 * All that a variable is ever set to, or nothing if some of that is not written out.
 *
 * @param {Binding} binding
 * @returns {Path[]}
 */
function sourcesOf({ path, writes }) {
  if (/^(Class|Function)(Declaration|Expression)$/.test(path.type)) {
    return writes.length > 0 ? [] : [path];
  }

  const isPlain =
    path.type === 'VariableDeclarator' &&
    path.node.id.type === 'Identifier' &&
    path.parentPath.key !== 'left' &&
    writes.every(
      ({ node }) => node.operator === '=' && node.left.type === 'Identifier',
    );
  if (!isPlain) return [];

  return [
    path.get('init'),
    ...writes.map((write) => write.get('right')),
  ].filter(({ node }) => node);
}

/**
 * @param {Path} declaration An import or a re-export.
 * @param {string} name
 * @param {number} depth
 * @param {Set<Module>} [seen]
 * @returns {Value | undefined}
 */
function importOf(declaration, name, depth, seen) {
  const specifier = declaration.node.source?.value;
  const module = specifier && Module.of(declaration).import(specifier);
  if (!module) return `${specifier}#${name}`;
  return name === '*'
    ? module.script?.program
    : exportOf(module, name, depth, seen);
}

/**
 * @param {Module} module
 * @param {string} name
 * @returns {Value | undefined}
 */
function exportOf(module, name, depth = 0, seen = new Set()) {
  const program = module.script?.program;
  if (!program || ++depth > DEEPEST || seen.has(module)) return undefined;
  seen.add(module);

  const statements = [program.get('body')].flat();
  for (const statement of statements) {
    const { type, node } = statement;
    if (type === 'ExportDefaultDeclaration' && name === 'default') {
      // `export default interface` may stand beside the class.
      if (node.declaration.type === 'TSInterfaceDeclaration') continue;
      return follow(statement.get('declaration'), depth);
    }
    if (type !== 'ExportNamedDeclaration') continue;

    const specifier = statement
      .get('specifiers')
      .find((each) => nameOf(each.node.exported) === name);
    if (specifier) {
      const local = nameOf(specifier.node.local) ?? '*';
      return node.source
        ? importOf(statement, local, depth)
        : followName(program, local, depth);
    }
    const binding = bindingOf(program, name);
    if (binding?.path.find((each) => each.node === node)) {
      return followName(program, name, depth);
    }
  }

  // A module that is not read may or may not have the name, so one that is read goes first.
  const starred = statements
    .filter(({ type }) => type === 'ExportAllDeclaration' && name !== 'default')
    .flatMap((statement) => importOf(statement, name, depth, seen) ?? []);
  return starred.find((value) => typeof value !== 'string') ?? starred[0];
}

/**
 * What an expression stands for, if that is in the source.
 *
 * @param {Path | undefined} path
 */
function expressionOf(path) {
  const value = path && follow(path);
  return typeof value === 'string' ? undefined : value;
}

/**
 * The import that an expression stands for, else `''`.
 *
 * @param {Path} path
 */
function importName(path) {
  const value = follow(path);
  return typeof value === 'string' ? value : '';
}

/**
 * The expressions that a value may come from: both sides of `? :`, `&&`, `||` and `??`.
 *
 * @param {Value} value
 * @returns {Value[]}
 */
function armsOf(value, seen = new Set()) {
  if (typeof value === 'string') return [value];
  const keys = {
    ConditionalExpression: ['consequent', 'alternate'],
    LogicalExpression: ['left', 'right'],
  }[value.type];
  if (!keys) return [value];
  if (seen.has(value.node)) return [];

  seen.add(value.node);
  return keys.flatMap((key) => armsOf(follow(value.get(key)), seen));
}

/** @param {Path} path */
function isCall({ type }) {
  return type === 'CallExpression' || type === 'OptionalCallExpression';
}

module.exports = {
  armsOf,
  exportOf,
  expressionOf,
  follow,
  followName,
  importName,
  isCall,
  memberOf,
  sourcesOf,
};
