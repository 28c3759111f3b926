// eslint-plugin-import's no-cycle lets a circle of type imports pass, so this rule stands in for it.

import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

/**
 * @param {string} file
 * @returns {string[]} The files of this project that it imports.
 */
function importsOf(file) {
  if (!fs.existsSync(file)) return [];
  return ts
    .preProcessFile(fs.readFileSync(file, 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => path.resolve(path.dirname(file), fileName));
}

/**
 * @param {string} from
 * @param {string} to
 * @param {Set<string>} seen
 * @returns {string[] | undefined} The files along a chain of imports.
 */
function chain(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);

  for (const next of importsOf(from)) {
    const rest = chain(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** @type {import('eslint').Rule.RuleModule} */
export const noImportCircles = {
  create(context) {
    const folder = path.dirname(context.filename);
    const seen = new Set();

    return {
      /** @param {import('estree').Literal} node */
      ':matches(ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration, ImportExpression) > .source'(
        node,
      ) {
        const target = path.resolve(folder, String(node.value));
        const circle = chain(target, context.filename, seen);
        if (!circle) return;

        const names = circle.map((file) => path.relative(folder, file));
        context.report({ node, message: `A circle: ${names.join(' → ')}` });
      },
    };
  },
};
