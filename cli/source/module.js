'use strict';

const fs = require('node:fs');
const { reasonOf } = require('../refusal');
const { isTemplate, readText } = require('./files');
const { Path } = require('./path');
const { lineStarts, parseScript } = require('./syntax');

/** In megabytes. Glimmer's parser needs several times the time and memory of Babel's. */
const LARGEST = { script: 10, template: 2 };

/** @type {WeakMap<object, Module>} */
const modules = new WeakMap();

/** One source file. Reading it never throws: `problem` tells what went wrong. */
class Module {
  text = '';
  /** @type {string | undefined} */
  problem;
  /** @type {ReturnType<typeof parseScript> | undefined} */
  #syntax;
  /** @type {(ReturnType<typeof parseScript> & { program: Path }) | undefined} */
  #script;
  /** @type {number[] | undefined} */
  #lineStarts;

  /**
   * @param {string} file
   * @param {(specifier: string, from: string) => Module | undefined} resolve
   * @param {string} [text] In place of what is on the disk.
   */
  constructor(file, resolve, text) {
    this.file = file;
    /** @param {string} specifier */
    this.import = (specifier) => resolve(specifier, file);

    if (text !== undefined) this.text = text;
    else this.attempt(() => this.#read());
  }

  /** @param {Path} path */
  static of(path) {
    return /** @type {Module} */ (modules.get(path.program));
  }

  /** Unset for a template, and for a file that has a problem. */
  get syntax() {
    if (this.problem || isTemplate(this.file)) return undefined;
    return (this.#syntax ??= this.attempt(() =>
      parseScript(this.file, this.text),
    ));
  }

  /** The same, with the path from which the others are reached. */
  get script() {
    const { syntax } = this;
    if (syntax && !this.#script) {
      this.#script = { ...syntax, program: new Path(syntax.tree.program) };
      modules.set(this.#script.program, this);
    }
    return this.#script;
  }

  /**
   * Runs a step that bad source can break.
   *
   * @template T
   * @param {() => T} step
   */
  attempt(step) {
    try {
      return step();
    } catch (error) {
      this.problem ??= reasonOf(error);
      return undefined;
    }
  }

  /**
   * Both from 1.
   *
   * @param {number} offset
   */
  placeOf(offset) {
    const starts = (this.#lineStarts ??= lineStarts(this.text));
    let [index, after] = [0, starts.length];
    while (after - index > 1) {
      const middle = (index + after) >> 1;
      if (starts[middle] <= offset) index = middle;
      else after = middle;
    }
    return { line: index + 1, column: offset - starts[index] + 1 };
  }

  #read() {
    const largest = isTemplate(this.file) ? LARGEST.template : LARGEST.script;
    if (fs.statSync(this.file).size > largest * 1e6) {
      throw new Error(`it is over ${largest} MB.`);
    }
    // As Ember's build does, it puts up with a stray byte in a comment or a text.
    const text = readText(this.file, { fatal: false });
    if (text.includes('\0'))
      throw new Error('it is UTF-16, or is not text. Save it as UTF-8.');
    this.text = text;
  }
}

module.exports = { Module };
