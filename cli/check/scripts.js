'use strict';

// The checks that JavaScript and TypeScript make.

const { isRuleName } = require('../grammar');
const { readOf } = require('../source/classes');
const known = require('../source/known');
const { optionIn } = require('../source/options');
const { roleOf } = require('../source/roles');
const { keyOf, parseTemplate } = require('../source/syntax');
const { textsOf } = require('../source/texts');
const { importName } = require('../source/values');
const { attributesIn, methodCalled, readCheck } = require('./calls');
const { readGuardOptions } = require('./guard-options');
const { readGuardCall } = require('./guards-off');
const { readTemplate } = require('./templates');

/** @import { Path } from '../source/path' */
/** @import { Module } from '../source/module' */
/** @import { Ask, Reading } from './read' */

/**
 * @param {Module} module
 * @param {Reading} reading
 */
function readScript(module, reading) {
  const { script, text } = module;
  if (!script) return;

  for (const { value, start, end } of script.tree.comments ?? []) {
    reading.comments.push({ value, start: Number(start), end: Number(end) });
  }

  script.program.traverse({
    'CallExpression|OptionalCallExpression'(call) {
      readCall(call, reading);
      readGuardCall(call, reading);
      readRule(call, reading);
      readInline(call, reading);
    },
    'MemberExpression|OptionalMemberExpression': (path) =>
      readRule(path, reading),
    TaggedTemplateExpression: (path) => readInline(path, reading),
    ObjectPattern({ node }) {
      for (const each of node.properties) reading.reads.add(keyOf(each));
    },
    StringLiteral({ node }) {
      for (const key of node.value.split('.')) {
        if (isRuleName(key)) reading.reads.add(key);
      }
    },
    'TemplateLiteral|StaticBlock'(path) {
      const range = script.tags.get(path.node.start);
      if (range) readTemplate(parseTemplate(text, ...range), reading, path);
    },
  });
}

/**
 * A template in a string.
 *
 * @param {Path} path
 * @param {Reading} reading
 */
function readInline(path, reading) {
  const { text } = reading.module;
  const { tag, quasi, arguments: [source = quasi] = [] } = path.node;
  if (!source?.type.endsWith('Literal') || source.expressions?.length) return;
  if (!known.INLINE_TEMPLATE.test(importName(path.get(tag ? 'tag' : 'callee'))))
    return;

  const raw = text.slice(source.start, source.end);
  // With an escape in it, the text in the file is not the template's.
  const template = raw.includes('\\')
    ? {
        ...parseTemplate(source.value ?? source.quasis[0].value.cooked),
        offsetOf: () => source.start,
      }
    : parseTemplate(text, source.start + 1, source.end - 1);
  const isLoose = tag || path.node.arguments.length === 1;
  readTemplate(
    template,
    reading,
    isLoose ? undefined : path,
    !/strictMode/.test(text),
  );
}

/**
 * @param {Path} call
 * @param {Reading} reading
 */
function readCall(call, reading) {
  const callee = call.get('callee');
  const args = call.get('arguments');
  if (args.length === 0) return;

  /** @type {(subject: Ask['subject'], path: Path | undefined, more?: Partial<Ask>) => void} */
  const ask = (subject, path, more) => {
    for (const text of path?.node ? textsOf(path) : []) {
      reading.asks.push({ subject, text, isSure: true, ...more });
    }
  };

  const { object, name: method } = methodCalled(callee);
  if (readCheck(call, object, method, reading)) return;

  if (/^(abilityFor|valueFor|canVisit(Async)?)$/.test(method)) {
    const isSure = roleOf(object, reading.view.injected) === 'service';
    const [property] = method === 'valueFor' ? textsOf(args[0]) : [];
    const subject = method.startsWith('canVisit') ? 'route' : 'ability';
    ask(subject, args[property ? 1 : 0], { isSure, property });
    return;
  } else if (/^(lookup|factoryFor)$/.test(method)) {
    // A rule that only its own unit test reads is unused.
    if (reading.isTest) return;
    for (const { parts, at } of textsOf(args[0])) {
      if (!parts[0].startsWith('ability:')) continue;
      const text = {
        parts: parts.with(0, parts[0].slice('ability:'.length)),
        at,
      };
      // It gives `undefined` for an unknown name, which the app may expect.
      reading.asks.push({
        subject: 'ability',
        text,
        isSure: false,
      });
    }
    return;
  }

  const imported = importName(callee);
  if (known.ABILITY_MACRO.test(imported)) ask('ability', args[0]);
  if (known.TEST_HELPER.test(imported)) ask('string', args[0]);
  if (known.AUTHORIZE.test(imported)) {
    const attributes = attributesIn(optionIn(args[1], 'attributes'));
    ask('string', args[0], { attributes });
    readGuardOptions(args[1], reading, call);
  }
}

/**
 * `this.postAbility.canEdit`, and any other read that may be of a held ability's rule.
 *
 * @param {Path} path
 * @param {Reading} reading
 */
function readRule(path, reading) {
  const read = readOf(path);
  if (!read || !isRuleName(read.name) || /^(This|Super)/.test(read.object.type))
    return;

  reading.addRead(
    read.name,
    roleOf(read.object),
    (path.node.property ?? path.node).start,
  );
}

module.exports = { readScript };
