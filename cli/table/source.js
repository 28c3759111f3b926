'use strict';

// What the app's source says about the table's strings.

const { Reading } = require('../check/read');
const { sieveFor } = require('../check/sieve');
const { pathOf, ruleNameFor, split } = require('../grammar');
const { App } = require('../project/app');

/** @import { Table } from './rows' */

class Source {
  /**
   * Each check that the app's own code spells out, outside its tests.
   * @type {{ string: string, attributes: string[], place: string }[]}
   */
  checks = [];

  /** @param {string} folder */
  constructor(folder) {
    const app = (this.app = new App(folder));
    this.view = app.viewFrom(app.root);
    /** The files and folders that could not be read. */
    this.skipped = app.failures.map(({ file }) => app.nameOf(file));
    const mayAsk = sieveFor(app);

    for (const file of app.sources.keys()) {
      const module = app.owns(file) && app.read(file);
      if (!module || !mayAsk(module)) continue;
      const { asks, isTest } = new Reading(app, module);
      if (isTest) continue;
      if (module.problem) this.skipped.push(app.nameOf(file));

      for (const { subject, text, isSure, attributes = [] } of asks) {
        if (subject !== 'string' || !isSure || text.parts.length > 1) continue;
        this.checks.push({
          string: text.parts[0],
          attributes: attributes.map(({ name }) => name),
          place: `${app.nameOf(file)}:${module.placeOf(text.at).line}`,
        });
      }
    }
  }

  /**
   * The rule that a string asks, and its ability if the source has that.
   *
   * @param {string} string
   */
  read(string) {
    try {
      const [propertyName, word] = split(string);
      const singular = this.app.inflector.singularize(word);
      const found = this.view.findAbility([word, singular]);
      const rule = ruleNameFor(propertyName);
      return {
        /** Two strings with one key ask the same rule, as "edit post" and "edit posts" do. */
        key: `${rule} ${pathOf(found?.name ?? singular)}`,
        rule,
        ability: found?.abilities[0],
      };
    } catch {
      // The app's own `parse` may read strings that ours cannot.
      return { key: string, rule: '' };
    }
  }

  /**
   * Gives a function that spells a string as the table does, if the table has it at all.
   *
   * @param {Table} table
   * @returns {(string: string) => string}
   */
  respeller({ rules }) {
    const strings = new Set(rules.map(({ string = '' }) => string));
    const byKey = new Map([...strings].map((it) => [this.read(it).key, it]));
    return (string) =>
      strings.has(string)
        ? string
        : (byKey.get(this.read(string).key) ?? string);
  }
}

module.exports = { Source };
