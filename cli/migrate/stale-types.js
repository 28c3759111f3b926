'use strict';

const {
  REPLACEMENTS,
} = require('../../blueprints/ember-abilities-migrate/modules');
const { nameOf } = require('../source/syntax');
const { remarkOn } = require('./edits');

/** @import { File } from '@babel/types' */

const TYPE_COMMENT =
  /(import\(|@import\b[^@]*\bfrom|<reference\s+types=)\s*['"]ember-can['"/]/;

/**
 * Types that a new specifier does not put right.
 *
 * @param {File} tree
 */
function findStaleTypes(tree) {
  const comments = (tree.comments ?? [])
    .filter(({ value }) => TYPE_COMMENT.test(value))
    .map((comment) =>
      remarkOn(comment, 'This comment takes types from ember-can.'),
    );

  return [...comments, ...findShadowingDeclarations(tree)];
}

/**
 * `declare module` adds to a package's types in a module, and replaces them in a script.
 *
 * @param {File} tree
 */
function findShadowingDeclarations({ program: { body } }) {
  if (body.some(({ type }) => /^(Import|Export)/.test(type))) return [];

  return body.flatMap((node) => {
    const name = node.type === 'TSModuleDeclaration' && nameOf(node.id);

    return [...REPLACEMENTS]
      .filter(([old, { specifier }]) => name === old || name === specifier)
      .map(([, { specifier }]) =>
        remarkOn(
          node,
          `This declaration hides the types that ${specifier} ships with. Delete it.`,
        ),
      );
  });
}

module.exports = { findStaleTypes };
