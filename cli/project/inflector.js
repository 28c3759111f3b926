'use strict';

const path = require('node:path');
const { Module } = require('../source/module');
const { keyOf } = require('../source/syntax');
const { exportOf } = require('../source/values');
const { fileAt } = require('./imports');
const { findInflector } = require('./peer');

/**
 * Singulars, by ember-inflector's rules and the app's. Before version 6 its code runs only inside
 * Ember, so this reads the rules, which are plain data in every version, and applies them.
 */
class Inflector {
  /** @type {[RegExp, string][]} */
  #patterns = [];
  /** @type {Map<string, string>} */
  #irregulars = new Map();
  /** @type {Set<string>} */
  #uncountables = new Set();

  /** @param {string} root */
  constructor(root) {
    const folder = findInflector(root);
    const file = ['dist', 'addon']
      .map(
        (tree) =>
          folder && fileAt(path.join(folder, tree, 'lib/system/inflections')),
      )
      .find(Boolean);
    const rules =
      file && exportOf(new Module(file, () => undefined), 'default');
    this.hasRules = typeof rules === 'object';
    if (typeof rules !== 'object') return;

    const { singular, irregularPairs, uncountable } = dataOf(rules.node);
    this.#patterns = singular;
    this.#uncountables = new Set(uncountable);
    for (const [one, many] of irregularPairs) this.irregular(one, many);
  }

  /**
   * @param {string} one
   * @param {string} many
   */
  irregular(one, many) {
    this.#irregulars.set(many.toLowerCase(), one).set(one.toLowerCase(), one);
  }

  /** @param {string} word */
  uncountable(word) {
    this.#uncountables.add(word.toLowerCase());
  }

  /**
   * @param {RegExp} pattern
   * @param {string} replacement
   */
  singular(pattern, replacement) {
    this.#patterns.push([pattern, replacement.toLowerCase()]);
  }

  /** @param {string} word In lower case. */
  singularize(word) {
    const last = word.split(/[-/]/).at(-1) ?? word;
    if (this.#uncountables.has(word) || this.#uncountables.has(last))
      return word;

    for (const [ending, one] of this.#irregulars) {
      if (word.endsWith(ending)) return word.replace(ending, one);
    }
    const rule = this.#patterns.findLast(
      ([pattern]) => word.search(pattern) >= 0,
    );
    return rule ? word.replace(...rule) : word;
  }
}

/**
 * @param {any} node A literal, of any depth.
 * @returns {any}
 */
function dataOf(node) {
  if (node.pattern) return new RegExp(node.pattern, node.flags);
  if (node.elements) return node.elements.map(dataOf);
  if (!node.properties) return node.value;
  return Object.fromEntries(
    node.properties.map((/** @type {any} */ it) => [
      keyOf(it),
      dataOf(it.value),
    ]),
  );
}

module.exports = { Inflector };
