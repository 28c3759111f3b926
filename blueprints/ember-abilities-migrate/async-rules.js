'use strict';

// ember-can took any promise for a yes, so these are the rules whose answers change.

const { nameOf, remarkOn, walk } = require('./syntax');

/** @import { File, Node } from '@babel/types' */

const MEMBER = /^(Class|Object)(Private)?(Method|Property)$/;
const RULE = /^can[\p{Lu}\p{Lo}\d]/u;
const PROMISE_WORD = /^(then|fetch|RSVP|Promise(Object|Array)?)$/;

/**
 * The rules that look async, by themselves or through another member in the same file.
 *
 * @param {File} tree
 */
function findAsyncRules(tree) {
  if (isWrittenForUs(tree)) return [];
  const members = membersIn(tree);

  /** @type {Set<string>} */
  const asyncNames = new Set();
  const isAsync = (/** @type {(typeof members)[number]} */ member) =>
    member.makesPromise || member.uses.some((name) => asyncNames.has(name));

  let known;
  do {
    known = asyncNames.size;
    for (const { name } of members.filter(isAsync)) asyncNames.add(name);
  } while (asyncNames.size > known);

  return members
    .filter((member) => RULE.test(member.name) && isAsync(member))
    .map(({ key, name }) =>
      remarkOn(
        key,
        `${name} looks async. ember-can took its promise for a yes. Templates now wait for the answer, and code has to ask with canAsync().`,
      ),
    );
}

/**
 * Such an ability never ran on ember-can.
 *
 * @param {File} tree
 */
function isWrittenForUs(tree) {
  return tree.program.body.some(
    (node) =>
      node.type === 'ImportDeclaration' &&
      node.source.value === 'ember-abilities' &&
      node.specifiers.some(
        (item) => 'imported' in item && nameOf(item.imported) === 'Ability',
      ),
  );
}

/** @param {File} tree */
function membersIn(tree) {
  /** @type {{ key: Node, name: string, makesPromise: boolean, uses: string[] }[]} */
  const members = [];

  walk(tree.program, (node) => {
    if (!MEMBER.test(node.type) || !('key' in node)) return;

    const { key } = node;
    const name = nameOf(key.type === 'PrivateName' ? key.id : key);
    if (name) members.push({ key, name, ...summarize(node) });
  });
  return members;
}

/** @param {Node} member */
function summarize(member) {
  let makesPromise = false;
  /** @type {string[]} */
  const uses = [];

  walk(member, (node) => {
    const name = nameOf(node);
    // Strings too, for `this.get('x')` and `@alias('x')`.
    if (name) uses.push(name);
    if ('async' in node && node.async) makesPromise = true;
    if (node.type === 'Identifier' && PROMISE_WORD.test(node.name)) {
      makesPromise = true;
    }
  });
  return { makesPromise, uses };
}

module.exports = { findAsyncRules };
