'use strict';

const babel = require('@babel/parser');
const { explainTagError, explainTemplateError } = require('./parse-errors');

/** @import { File, Node } from '@babel/types' */
/** @import { ASTv1 } from '@glimmer/syntax' */

/**
 * @typedef {object} Template
 * @property {ASTv1.Template} tree
 * @property {(place: { line: number, column: number }) => number} offsetOf In the file.
 */

/** @type {import('content-tag').Preprocessor | undefined} */
let preprocessor;

/**
 * A syntax tree whose positions are indexes into `source`, and where the text of each `<template>`
 * is, by the start of the node that stands in for it.
 *
 * @param {string} file
 * @param {string} source
 * @returns {{ tree: File, tags: Map<number, [start: number, end: number]> }}
 */
function parseScript(file, source) {
  // content-tag leaves a byte order mark out of its count.
  const text = source.replace(/^\uFEFF/, ' ');
  const tags = new Map();
  let code = '';

  // Each `<template>` becomes plain JavaScript with the same length and line breaks.
  for (const { type, range, contentRange } of tagsIn(file, text)) {
    const { startUtf16Codepoint: start, endUtf16Codepoint: end } = range;
    const [open, close] = type === 'expression' ? '``' : ['static{', '}'];
    const inside = text.slice(start + open.length, end - 1);
    code += text.slice(code.length, start);
    code += open + inside.replace(/[^\r\n]/g, ' ') + close;
    tags.set(start, [
      contentRange.startUtf16Codepoint,
      contentRange.endUtf16Codepoint,
    ]);
  }
  code += text.slice(code.length);

  /** @param {'decorators-legacy' | 'decorators'} decorators */
  const parseWith = (decorators) =>
    babel.parse(code, {
      sourceType: 'module',
      plugins: [
        decorators,
        'decoratorAutoAccessors',
        ...(/tsx?$/.test(file) ? /** @type {const} */ (['typescript']) : []),
        ...(file.endsWith('x') ? /** @type {const} */ (['jsx']) : []),
      ],
      attachComment: false,
      // Such errors as a name declared twice are the app's business, and move no import.
      errorRecovery: true,
    });

  // Only the first reads `@computed().readOnly()`, and only the second `export @tagged class`.
  try {
    return { tree: parseWith('decorators-legacy'), tags };
  } catch {
    return { tree: parseWith('decorators'), tags };
  }
}

/**
 * @param {string} file
 * @param {string} text
 */
function tagsIn(file, text) {
  if (!/\.g[jt]s$/.test(file)) return [];
  preprocessor ??= new (require('content-tag').Preprocessor)();
  try {
    return preprocessor.parse(text);
  } catch (error) {
    throw explainTagError(error);
  }
}

/**
 * Parses the part of a file's text that is a template.
 *
 * @param {string} text
 * @returns {Template}
 */
function parseTemplate(text, start = 0, end = text.length) {
  const source = text.slice(start, end);
  const starts = lineStarts(source);
  // Required here, as the migration reads no template and runs on an older Node than this does.
  const { preprocess } = require('@glimmer/syntax');
  try {
    return {
      tree: preprocess(source, { mode: 'codemod' }),
      offsetOf: ({ line, column }) => start + starts[line - 1] + column,
    };
  } catch (error) {
    const linesAbove = lineStarts(text.slice(0, start)).length - 1;
    throw explainTemplateError(error, linesAbove);
  }
}

/**
 * JSON with comments, too.
 *
 * @param {string} source
 * @returns {Node}
 */
function parseJson(source) {
  return babel.parseExpression(source);
}

/** @param {string} text */
function lineStarts(text) {
  const breaks = [...text.matchAll(/\r\n?|\n/g)];
  return [0, ...breaks.map((match) => match.index + match[0].length)];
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
 * @returns {string | undefined}
 */
function nameOf(node) {
  if (node?.type === 'Identifier') return node.name;
  if (node?.type === 'PrivateName') return `#${node.id.name}`;
  return node?.type === 'StringLiteral' ? node.value : undefined;
}

/**
 * The `a` of `x.a`, `x['a']`, `{ a: 1 }` and `class { a() {} }`.
 *
 * @param {Node | null | undefined} node
 */
function keyOf(node) {
  const { key, property = key, computed } = Object(node);
  return computed && property?.type !== 'StringLiteral'
    ? undefined
    : nameOf(property);
}

/**
 * The `f` of `f()` and of `x.f()`.
 *
 * @param {Node} node
 */
function calledName(node) {
  return 'callee' in node
    ? (nameOf(node.callee) ?? keyOf(node.callee))
    : undefined;
}

module.exports = {
  calledName,
  keyOf,
  lineStarts,
  nameOf,
  parseJson,
  parseScript,
  parseTemplate,
  walk,
};
