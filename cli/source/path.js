'use strict';

// @babel/traverse has such a class too. But it keeps a path for every node of a file, which takes three
// times the memory of the syntax tree and ten times as long as parsing. These are made as needed.

const { FLIPPED_ALIAS_KEYS, VISITOR_KEYS, is } = require('@babel/types');

/** @typedef {'arguments' | 'body.body' | 'declarations' | 'decorators' | 'expressions' | 'params' | 'properties' | 'specifiers'} ListKey */

/** A node of these types has one path, so classes, members and functions can be told apart by theirs. */
const KEPT = new Set(
  Object.keys(VISITOR_KEYS).filter((type) =>
    /^(Class|Object)|Function/.test(type),
  ),
);

/** A node of a syntax tree, and the way to it. */
class Path {
  #isSkipped = false;
  /** @type {Map<object, Path>} */
  #kept;

  /**
   * @param {any} node Its `type` tells which fields it has. Unset for a child that is not there.
   * @param {Path} [parentPath]
   * @param {string | number} [key] Its name in the parent, or its index in a list.
   * @param {string} [listKey] The name of that list.
   */
  constructor(node, parentPath, key = '', listKey) {
    this.node = node;
    /** @type {string} */
    this.type = node?.type;
    /** Unset only for the program. */
    this.parentPath = /** @type {Path} */ (parentPath);
    this.key = key;
    this.listKey = listKey;
    /** @type {Path} */
    this.program = parentPath?.program ?? this;
    this.#kept = parentPath ? parentPath.#kept : new Map();
  }

  /**
   * @overload
   * @param {ListKey} key
   * @returns {Path[]}
   */
  /**
   * @overload
   * @param {string} key Such as `callee`, or `callee.object`.
   * @returns {Path}
   */
  /**
   * @param {string} key
   * @returns {Path | Path[]}
   */
  get(key) {
    const dot = key.indexOf('.');
    if (dot > 0) return this.get(key.slice(0, dot)).get(key.slice(dot + 1));

    const child = this.node?.[key];
    return Array.isArray(child)
      ? child.map((node, index) => this.#child(node, index, key))
      : this.#child(child, key);
  }

  /**
   * This path, or the nearest one around it, that passes a test.
   *
   * @param {(path: Path) => unknown} test
   */
  find(test) {
    /** @type {Path} */
    let path = this;
    while (path && !test(path)) path = path.parentPath;
    return /** @type {Path | undefined} */ (path);
  }

  isClass() {
    return Boolean(is('Class', this.node));
  }

  isFunction() {
    return Boolean(is('Function', this.node));
  }

  /** In a visitor: leaves out what is inside this node. */
  skip() {
    this.#isSkipped = true;
  }

  /**
   * Visits what is inside this node.
   *
   * @param {Record<string, (path: Path) => void>} visitor By Babel's types or aliases, as in `'Function|While'`.
   */
  traverse(visitor) {
    const entries = Object.entries(visitor).flatMap(([names, visit]) =>
      names
        .split('|')
        .flatMap((name) => FLIPPED_ALIAS_KEYS[name] ?? name)
        .map((type) => /** @type {const} */ ([type, visit])),
    );
    this.#visitChildren(new Map(entries));
  }

  /** @param {Map<string, (path: Path) => void>} visits */
  #visitChildren(visits) {
    for (const key of VISITOR_KEYS[this.type] ?? []) {
      const child = this.node[key];
      if (Array.isArray(child)) {
        for (let index = 0; index < child.length; index++)
          this.#child(child[index], index, key).#visit(visits);
      } else if (child) this.#child(child, key).#visit(visits);
    }
  }

  /** @param {Map<string, (path: Path) => void>} visits */
  #visit(visits) {
    visits.get(this.type)?.(this);
    if (this.#isSkipped) this.#isSkipped = false;
    else this.#visitChildren(visits);
  }

  /**
   * @param {any} node
   * @param {string | number} key
   * @param {string} [listKey]
   */
  #child(node, key, listKey) {
    if (!KEPT.has(node?.type)) return new Path(node, this, key, listKey);

    const path = this.#kept.get(node) ?? new Path(node, this, key, listKey);
    this.#kept.set(node, path);
    return path;
  }
}

module.exports = { Path };
