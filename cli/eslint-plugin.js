'use strict';

require('./refusal').assertNodeVersion();

const { name, version } = require('../package.json');
const { errorsIn } = require('./check/editor');
const { WARNINGS } = require('./check/file');

/** @import { Linter, Rule, SourceCode } from 'eslint' */

const KINDS = {
  'unknown-ability': 'require a string to name an ability that exists',
  'unknown-rule': 'require a string to name a rule that its ability defines',
  'async-asked-now': 'disallow asking an async rule without waiting for it',
  'not-awaited': 'require a check that gives a promise to be awaited',
  'answer-ignored': 'require the result of a check, or of deny(), to count',
  'default-hides-attribute':
    'disallow a rule that is a field from reading an attribute that has a default',
  'unread-attribute':
    'disallow passing an attribute that the ability never reads',
  'rule-not-called': 'disallow testing a method or a promise in an ability',
  'unknown-route':
    "require can-visit, redirectTo and modelFor to name a route of the router's map",
  'invalid-option': "disallow modelFor together with on: 'model'",
  'routes-off': 'disallow a guard in an app that is built with routes: false',
};

/**
 * A file is checked once for all the rules.
 * @type {WeakMap<SourceCode, ReturnType<typeof errorsIn>>}
 */
const results = new WeakMap();

/**
 * @param {string} kind
 * @param {string} description
 * @returns {Rule.RuleModule}
 */
function ruleFor(kind, description) {
  return {
    meta: { type: 'problem', docs: { description }, schema: [] },
    create: (context) => ({
      Program() {
        const { sourceCode, physicalFilename } = context;
        const errors =
          results.get(sourceCode) ??
          errorsIn(physicalFilename, sourceCode.text);
        results.set(sourceCode, errors);

        for (const { line, column, message } of errors.filter(
          (it) => it.kind === kind,
        )) {
          context.report({ loc: { line, column: column - 1 }, message });
        }
      },
    }),
  };
}

const plugin = {
  meta: { name, version },
  rules: Object.fromEntries(
    Object.entries(KINDS).map(([kind, text]) => [kind, ruleFor(kind, text)]),
  ),
  /** @type {Record<string, Linter.Config>} */
  configs: {},
};

// With no `files`, it covers each kind of file that the app has a parser for.
plugin.configs.recommended = {
  name: `${name}/recommended`,
  plugins: { [name]: plugin },
  rules: Object.fromEntries(
    Object.keys(KINDS).map((kind) => [
      `${name}/${kind}`,
      /** @type {Linter.RuleEntry} */ (
        WARNINGS.includes(kind) ? 'warn' : 'error'
      ),
    ]),
  ),
};

module.exports = plugin;
