'use strict';

// The parsers are required on first use, because `ember help` loads every blueprint.

/** @import { File, Node } from '@babel/types' */
/** @import { Edit, Remark } from './migrate' */

/**
 * A syntax tree whose positions are indexes into `source`.
 *
 * @param {string} file
 * @param {string} source
 * @returns {File}
 */
function parseSource(file, source) {
  // content-tag leaves a byte order mark out of its count.
  let code = source.replace(/^\uFEFF/, ' ');
  if (/\.g[jt]s$/.test(file)) code = blankTemplates(code);

  /** @param {'decorators-legacy' | 'decorators'} decorators */
  const parseWith = (decorators) =>
    require('@babel/parser').parse(code, {
      sourceType: 'module',
      plugins: [
        decorators,
        'decoratorAutoAccessors',
        ...(file.endsWith('ts') ? /** @type {const} */ (['typescript']) : []),
      ],
      // Such errors as a name declared twice are the app's business, and move no import.
      errorRecovery: true,
    });

  // Only the first reads `@computed().readOnly()`, and only the second `export @tagged class`.
  try {
    return parseWith('decorators-legacy');
  } catch {
    return parseWith('decorators');
  }
}

/**
 * Swaps each `<template>` for plain JavaScript with the same length and line breaks.
 *
 * @param {string} source
 */
function blankTemplates(source) {
  const { Preprocessor } = require('content-tag');

  return new Preprocessor().parse(source).reduce((code, { type, range }) => {
    const start = range.startUtf16Codepoint;
    const end = range.endUtf16Codepoint;
    const edge = type === 'expression' ? '`' : ';';
    const blank = code.slice(start + 1, end - 1).replace(/[^\r\n]/g, ' ');
    return code.slice(0, start) + edge + blank + edge + code.slice(end);
  }, source);
}

/**
 * @param {string} source
 * @returns {Node}
 */
function parseJson(source) {
  return require('@babel/parser').parseExpression(source);
}

/**
 * Calls `visit` with each node and its ancestors, nearest first.
 *
 * @param {Node} node
 * @param {(node: Node, ancestors: Node[]) => void} visit
 * @param {Node[]} ancestors
 */
function walk(node, visit, ancestors = []) {
  visit(node, ancestors);

  const lineage = [node, ...ancestors];
  for (const child of Object.values(node).flat()) {
    if (typeof child?.type === 'string') walk(child, visit, lineage);
  }
}

/**
 * The text of an identifier or of a string.
 *
 * @param {Node | null | undefined} node
 */
function nameOf(node) {
  if (node?.type === 'Identifier') return node.name;
  return node?.type === 'StringLiteral' ? node.value : undefined;
}

/**
 * Replaces what is between a string's quotes.
 *
 * @param {Node} string
 * @param {string} text
 * @returns {Edit}
 */
function editString({ start, end }, text) {
  return { start: Number(start) + 1, end: Number(end) - 1, text };
}

/**
 * @param {Pick<Node, 'loc'>} node
 * @param {string} message
 * @returns {Remark}
 */
function remarkOn({ loc }, message) {
  return { line: loc?.start.line, message };
}

module.exports = { editString, nameOf, parseJson, parseSource, remarkOn, walk };
