// Reads the code blocks of the README and of docs/.

import fs from 'node:fs';
import path from 'node:path';

/**
 * @typedef {object} Block
 * @property {string} page
 * @property {number} line Of its first line of code.
 * @property {string} language
 * @property {string} code
 * @property {string} [file] The path that a comment on its first line gives.
 * @property {string} [source] The file that it quotes, by a `<!-- from file -->` above it.
 */

const BLOCK =
  /(?:<!-- from (\S+) -->\s+(?:<!-- prettier-ignore -->\s+)?)?^( *)```(\w*)\n([^]*?)^\2```/dgm;
const FILE_COMMENT = /^\/\/ ([\w./-]+\.\w+)\b.*\n/;

export const root = path.resolve(import.meta.dirname, '../..');

export const pages = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  ...fs
    .readdirSync(path.join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** @param {string} file From the repository's root. */
export function read(file) {
  return fs.readFileSync(path.join(root, file), 'utf8');
}

/**
 * @param {string} page
 * @returns {Block[]}
 */
export function blocksOf(page) {
  const text = read(page);
  return [...text.matchAll(BLOCK)].map((match) => {
    const [, source, indent, language, indented] = match;
    const code = indented.replace(new RegExp(`^${indent}`, 'gm'), '');
    const line = lineAt(text, match.indices?.[4]?.[0]);
    const file = FILE_COMMENT.exec(code)?.[1];
    return { page, line, language, code, file, source };
  });
}

/**
 * The first and last line of a quoted block in its source, whatever the white space.
 * @param {Block} block
 * @param {string} text The source.
 */
export function findQuote({ code }, text) {
  const pattern = code
    .replace(FILE_COMMENT, '')
    .trim()
    .replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')
    .replace(/\s+/g, '\\s+');
  const match = new RegExp(pattern).exec(text);
  if (!match) return undefined;

  const { index, 0: found } = match;
  return {
    first: lineAt(text, index),
    last: lineAt(text, index + found.length),
  };
}

/**
 * @param {string} text
 * @param {number} [index]
 */
function lineAt(text, index) {
  return text.slice(0, index).split('\n').length;
}
