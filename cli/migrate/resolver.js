'use strict';

// Up to version 6, ember-can taught every resolver that `ability:post` is in abilities/. Checks do
// not need that, but an app's own lookups do.

const { Module } = require('../source/module');
const { calledName, keyOf, nameOf, walk } = require('../source/syntax');
const { expressionOf } = require('../source/values');

/** @import { Path } from '../source/path' */
/** @import { App } from '../project/app' */
/** @import { Edit, Note, Source } from './migrate' */

const OWNER_FILE = /(^|\/)(app|addon|src)\/(app|engine)\.[jt]s$/;
const IS_SET_UP = /extendResolver|pluralizedTypes[^;]*\bability\b/;

class ResolverSetup {
  /**
   * The `Resolver` of each app and engine that needs `extendResolver`.
   * @type {Map<Source, Path>}
   */
  places = new Map();
  /** @type {Note[]} */
  notes = [];

  /**
   * @param {App} app
   * @param {Source[]} sources
   */
  constructor(app, sources) {
    const read = (/** @type {Source} */ { real, text }) => app.read(real, text);
    const [lookup] = sources
      .filter(({ text }) => /['"`]ability:/.test(text))
      .flatMap((source) =>
        lookupsIn(read(source)).map((line) => ({ file: source.file, line })),
      );
    if (!lookup) return;

    for (const source of sources.filter(({ file }) => OWNER_FILE.test(file))) {
      read(source).script?.program.traverse({
        'ClassProperty|ObjectProperty': (member) => {
          if (keyOf(member.node) !== 'Resolver' || !member.node.value) return;
          const definition = expressionOf(member.get('value')) ?? member;
          if (!IS_SET_UP.test(source.text + Module.of(definition).text)) {
            this.places.set(source, member);
          }
        },
      });
    }

    if (
      this.places.size === 0 &&
      !sources.some(({ text }) => IS_SET_UP.test(text))
    ) {
      const message =
        "This finds no ability unless the app's Resolver is wrapped in extendResolver, from ember-abilities/classic.";
      this.notes.push({ ...lookup, message });
    }
  }

  /**
   * @param {Source} source
   * @returns {Edit[]}
   */
  editsFor(source) {
    const member = this.places.get(source);
    if (!member) return [];

    const { text } = source;
    const { value, shorthand } = member.node;
    const wrapped = `extendResolver(${text.slice(value.start, value.end)})`;
    const last = Module.of(member).script?.tree.program.body.findLast(
      ({ type }) => type === 'ImportDeclaration',
    );

    // In the style of the file's last import.
    const end = last?.end ?? 0;
    const [, quote = "'", semicolon = ';'] =
      /(['"])(;?)$/.exec(text.slice(0, end)) ?? [];
    const line = `import { extendResolver } from ${quote}ember-abilities/classic${quote}${semicolon}`;
    const lineBreak = /\r?\n/.exec(text)?.[0] ?? '\n';
    // A comment after it stays with it.
    const at = last
      ? end + (/^[ \t]*\/\/.*/.exec(text.slice(end))?.[0].length ?? 0)
      : 0;

    return [
      { start: at, end: at, text: last ? lineBreak + line : line + lineBreak },
      {
        start: value.start,
        end: value.end,
        text: shorthand ? `Resolver: ${wrapped}` : wrapped,
      },
    ];
  }
}

/**
 * The lines that name an ability to the container, other than to register it.
 *
 * @param {Module} module
 */
function lookupsIn({ syntax }) {
  /** @type {number[]} */
  const lines = [];
  if (!syntax) return lines;

  walk(syntax.tree.program, (node, [parent]) => {
    const text =
      node.type === 'TemplateLiteral' ? node.quasis[0].value.raw : nameOf(node);
    if (text?.startsWith('ability:') && calledName(parent) !== 'register') {
      lines.push(Number(node.loc?.start.line));
    }
  });
  return lines;
}

module.exports = { ResolverSetup };
