// Turns code blocks into the files of an app, and a tool's complaints back into lines of a page.

import fs from 'node:fs';
import path from 'node:path';
import { findQuote, read } from './blocks.mjs';

/** @import { Block } from './blocks.mjs' */
/** @typedef {{ file: string, line?: number, message: string }} Problem No line means the whole file. */

export class Examples {
  /** @type {Map<string, { block: Block, text: string }>} */
  #files = new Map();

  /**
   * Writes each block into a folder of its own. A quoted block may be a fragment, so its
   * whole source is written.
   * @param {string} folder
   * @param {Block[]} blocks
   */
  constructor(folder, blocks) {
    this.folder = folder;
    const app = path.join(folder, 'app');
    fs.cpSync(path.join(import.meta.dirname, 'my-app'), app, {
      recursive: true,
    });

    for (const block of blocks) {
      const file = this.#pathFor(block);
      // A server imports the app's files by a relative path, but each block has a folder of its own.
      const code = block.source
        ? read(block.source)
        : block.code.replaceAll(" from '../app/", " from 'my-app/");
      // An app's .hbs files have no final newline.
      const text = file.endsWith('.hbs') ? code.trimEnd() : code;
      fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
      fs.writeFileSync(path.join(folder, file), text);
      this.#files.set(file, { block, text });
    }
  }

  /**
   * The files to compile together. A declaration binds a whole project, so it gets one of its own.
   * @param {RegExp} extension
   * @returns {string[][]}
   */
  projects(extension) {
    const projects = new Map();
    for (const [file, { text }] of this.#files) {
      if (!extension.test(file)) continue;

      const name = text.includes('declare module') ? file : 'rest';
      projects.set(name, [...(projects.get(name) ?? []), file]);
    }
    return [...projects.values()];
  }

  /**
   * Gives `page:line: message` for each problem, except those outside the lines that a page quotes.
   * @param {Problem[]} problems
   */
  describe(problems) {
    return problems.flatMap(({ file, line, message }) => {
      const name = path.relative(this.folder, path.resolve(this.folder, file));
      const example = this.#files.get(name.replaceAll(path.sep, '/'));
      if (!example) return `${name}:${line ?? 1}: ${message}`;

      const { block, text } = example;
      /** @param {number} offset */
      const at = (offset) => `${block.page}:${block.line + offset}: ${message}`;
      if (!line) return at(0);

      const quote = block.source && findQuote(block, text);
      if (!quote) return at(line - 1);
      if (line < quote.first || line > quote.last) return [];
      return at(line - quote.first + (block.file ? 1 : 0));
    });
  }

  /**
   * Keeps the folders and the name that the page gives, as lint rules go by them.
   * @param {Block} block
   */
  #pathFor({ page, line, language, file, source }) {
    const named = file ?? path.basename(source ?? `example.${language}`);
    const top = /^tests\/|-test\./.test(named) ? 'tests' : 'app';
    const inner = named.replace(/^(app|tests)\//, '');
    return `${top}/docs/${path.basename(page, '.md')}-${line}/${inner}`;
  }
}

/**
 * Reads the output of `ember-tsc --pretty false`.
 * @param {string} output
 * @returns {Problem[]}
 */
export function compilerProblems(output) {
  return output
    .split(/\n(?=\S)/)
    .filter((text) => text.trim())
    .map((text) => {
      const [, file, line, message] =
        /^(.+?)\((\d+),\d+\): ([^]*)/.exec(text) ?? [];
      return file
        ? { file, line: Number(line), message: message.trim() }
        : { file: 'tsconfig.json', message: text };
    });
}
