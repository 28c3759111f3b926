'use strict';

const { calledName, keyOf } = require('../source/syntax');
const { literalOf } = require('../source/texts');
const { expressionOf } = require('../source/values');

/** @import { Path } from '../source/path' */

const SUBSTATE = /(^|[._])(loading|error)$/;

/** The names in a router's map, or in an engine's. */
class Routes {
  names = new Set(['application', 'index']);
  /**
   * The routes above each, outermost first. With `resetNamespace`, its name does not tell.
   * @type {Map<string, string[]>}
   */
  parents = new Map([
    ['application', []],
    ['index', ['application']],
  ]);
  /**
   * The engine that is mounted under each name.
   * @type {Map<string, string>}
   */
  mounts = new Map();
  /** False until a map has been read, and if one is partly built by code. */
  isWhole = false;
  #isBuilt = false;

  /** @param {Path | undefined} callback As given to `Router.map` or `buildRoutes`. */
  add(callback) {
    this.#read(callback, '', ['application']);
    this.isWhole = !this.#isBuilt;
  }

  /** @param {string} name */
  has(name) {
    const parent = name.replace(SUBSTATE, '');
    return !parent || this.names.has(name) || this.names.has(parent);
  }

  /**
   * @param {Path | undefined} callback
   * @param {string} prefix
   * @param {string[]} parents
   */
  #read(callback, prefix, parents) {
    const fn = expressionOf(callback);
    // One inside itself would never end.
    if (!fn?.isFunction() || parents.length > 100) {
      this.#isBuilt = true;
      return;
    }

    fn.traverse({
      'FunctionExpression|FunctionDeclaration': (inner) => inner.skip(),
      ThisExpression: ({ parentPath: { parentPath: call, key } }) => {
        const isEntry =
          key === 'callee' &&
          /^(route|mount)$/.test(calledName(call.node) ?? '');
        if (!isEntry || !this.#readEntry(call, prefix, parents))
          this.#isBuilt = true;
      },
    });
  }

  /**
   * False if the entry is not written out.
   *
   * @param {Path} call
   * @param {string} prefix
   * @param {string[]} parents
   */
  #readEntry(call, prefix, parents) {
    const [first, ...rest] = call.get('arguments');
    const hasOptions = rest.length > 0 && !expressionOf(rest[0])?.isFunction();
    const options = hasOptions ? optionsOf(rest.shift()) : new Map();
    const given = literalOf(first);
    const own = options?.has('as') ? literalOf(options.get('as')) : given;
    const reset = options?.get('resetNamespace');
    if (!options || !given || !own) return false;
    if (reset && reset.type !== 'BooleanLiteral') return false;

    const name = reset?.node.value ? own : prefix + own;
    this.names.add(name);
    this.parents.set(name, parents);
    if (calledName(call.node) === 'mount') this.mounts.set(name, given);
    else if (rest.length > 0) {
      this.names.add(`${name}.index`);
      this.parents.set(`${name}.index`, [...parents, name]);
      this.#read(rest[0], `${name}.`, [...parents, name]);
    }
    return true;
  }
}

/**
 * The values of an object, if all of its keys are written out.
 *
 * @param {Path | undefined} path
 * @returns {Map<string | undefined, Path> | undefined}
 */
function optionsOf(path) {
  const object = expressionOf(path);
  if (object?.type !== 'ObjectExpression') return undefined;

  const options = new Map(
    object.get('properties').map((it) => [keyOf(it.node), it.get('value')]),
  );
  return options.has(undefined) ? undefined : options;
}

module.exports = { Routes };
