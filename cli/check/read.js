'use strict';

const { fileAt } = require('../project/imports');
const { Class } = require('../source/classes');
const { isTemplate } = require('../source/files');
const { ABILITY } = require('../source/known');
const { parseTemplate } = require('../source/syntax');
const { readScript } = require('./scripts');
const { readTemplate } = require('./templates');

/** @import { Path } from '../source/path' */
/** @import { Ability } from '../project/ability' */
/** @import { App } from '../project/app' */
/** @import { Module } from '../source/module' */
/** @import { Role } from '../source/roles' */
/** @import { Text } from '../source/texts' */
/** @import { Fault } from './file' */

/**
 * One place that names something.
 *
 * @typedef {object} Ask
 * @property {'string' | 'ability' | 'route' | 'redirect' | 'parent'} subject What `text` is or names.
 * @property {Text} text
 * @property {boolean} isSure False if it only may be a check. It then counts as a use and no more.
 * @property {boolean} [isLikely] Whether it looks like one all the same, so that a doubt is worth listing.
 * @property {Fault & { at: number }} [resultFault] What is wrong with the use of its result. A fault in the string goes first.
 * @property {string} [method] The method that asks.
 * @property {{ name: string, at: number }[]} [attributes] Those whose names are written out.
 * @property {string} [rule] The rule that is read from the ability.
 * @property {string} [child] The route that `text` has to be a parent of.
 * @property {Text} [property] The words for the rule, as `valueFor` takes them.
 */

const IGNORE = /^[\s*]*ember-abilities-ignore(?![\w-])/;

/** All that one file asks. */
class Reading {
  /** @type {Ask[]} */
  asks = [];
  /**
   * Names that are read from any object.
   * @type {Set<string | undefined>}
   */
  reads = new Set();
  /**
   * What is wrong whatever the app holds.
   * @type {{ kind: string, message: string, at: number }[]}
   */
  faults = [];
  /** @type {{ value: string, start: number, end: number }[]} */
  comments = [];

  /**
   * @param {App} app
   * @param {Module} module
   */
  constructor(app, module) {
    this.module = module;
    this.view = app.viewFrom(module.file);
    this.isTest = /^tests\/(?!dummy\/)/.test(app.nameOf(module.file));
    if (module.problem) return;

    module.attempt(() =>
      isTemplate(module.file)
        ? readTemplate(parseTemplate(module.text), this)
        : readScript(module, this),
    );
  }

  /** The lines that comments exempt: the next, for a comment alone on its line, else its own. */
  get ignoredLines() {
    const { module } = this;
    return this.comments
      .filter(({ value }) => IGNORE.test(value))
      .map(({ start, end }) => {
        const { line, column } = module.placeOf(start);
        const before = module.text.slice(start - column + 1, start);
        const isAlone =
          !before.trim() && /^[ \t]*[\r\n]/.test(module.text.slice(end));
        return isAlone ? module.placeOf(end).line + 1 : line;
      });
  }

  /**
   * @param {string} rule
   * @param {Role} role Of the object that it is read from.
   * @param {number} at
   */
  addRead(rule, role, at) {
    const [, name] = /^ability:(.*)/.exec(role ?? '') ?? [];
    if (name)
      this.asks.push({
        subject: 'ability',
        text: { parts: [name], at },
        rule,
        isSure: true,
      });
    else this.reads.add(rule);
  }

  /** The class that is `this` in an .hbs file: its component's, or its route's controller. */
  backingClass() {
    const { file } = this.module;
    const script =
      isTemplate(file) &&
      fileAt(
        file
          .replace(/\.\w+$/, '')
          .replace(/([/\\])templates([/\\]components)(?=[/\\])/, '$2')
          .replace(
            /([/\\](?:app|addon)[/\\])templates(?=[/\\])/,
            '$1controllers',
          )
          .replace(/(?<=[/\\])template$/, 'component'),
      );
    return script ? new Class(this.view.app.defaultOf(script)) : undefined;
  }

  /**
   * The abilities that `this` may be at a place: the class there, and those that extend it.
   *
   * @param {Path} place
   * @returns {Ability[]}
   */
  abilitiesAround = (place) => {
    const { app } = this.view;
    const self = Class.around(place);
    if (!self?.extends(ABILITY)) return [];

    const [layer] = self.layers;
    const heirs = [...(app.abilitiesByFile.get(this.module.file) ?? [])].filter(
      ({ layers }) => layers.includes(layer),
    );
    return [...new Set([app.abilityOf(self.value), ...heirs])];
  };
}

module.exports = { Reading };
