// What the command says of all that it did not check, and --strict.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import { describe, test } from 'node:test';
import { ability, command } from '../support/checked-project.mjs';
import {
  addonFiles,
  createProject,
  manifest,
  repository,
} from '../support/generator-project.mjs';

const CLEAN = {
  'app/abilities/post.js': ability('canEdit = true;'),
  'app/templates/a.hbs': "{{can 'edit post'}}",
};

/** The output, and the exit codes without and with --strict. */
function check(t, files, prepare) {
  const project = createProject(t, { ...CLEAN, ...files });
  prepare?.(project);
  const { stdout, status } = command(project.root, 'check');
  const strict = command(project.root, 'check', '--strict');
  return { stdout, codes: [status, strict.status] };
}

test('--version', () => {
  const { version } = JSON.parse(fs.readFileSync(`${repository}/package.json`));
  for (const flag of ['--version', '-v']) {
    const { stdout, status } = command(repository, flag);
    assert.deepEqual([stdout, status], [`${version}\n`, 0]);
  }
});

test('--strict passes a clean app, and fails on a warning', (t) => {
  assert.deepEqual(check(t, {}).codes, [0, 0]);
  assert.deepEqual(check(t, { 'app/templates/a.hbs': '' }).codes, [0, 1]);
});

describe("a workspace addon's strings", () => {
  const WORKSPACE = {
    '../pnpm-workspace.yaml': 'packages: ["*"]',
    'package.json': manifest({ devDependencies: { notes: 'workspace:*' } }),
    ...addonFiles('../notes', 'notes'),
    '../notes/app/abilities/note.js': ability('canRead = true; canIdle = 1;'),
    '../notes/addon/components/note.hbs': "{{can 'read note'}}",
  };
  const REPLACED = { ...WORKSPACE, 'app/abilities/note.js': ability('') };
  const link = (project) =>
    project.link('node_modules/notes', project.path('../notes'));

  test('pass while the host answers them', (t) => {
    assert.deepEqual(check(t, WORKSPACE).codes, [0, 0]);
  });

  for (const [name, prepare] of [['linked', link], ['not installed']]) {
    test(`are warnings where the host's ability lacks the rule: ${name}`, (t) => {
      const { stdout, codes } = check(t, REPLACED, prepare);
      assert.match(
        stdout,
        /^\.\.\/notes\/addon\/components\/note\.hbs:1:7 warning "read note" needs the rule canRead.* \(unknown-rule\)$/m,
      );
      assert.deepEqual(codes, [0, 1]);
    });
  }

  test('are read from the source of a v2 addon, routes too', (t) => {
    const { stdout } = check(t, {
      ...WORKSPACE,
      'app/router.js': "Router.map(function () { this.route('a'); });",
      '../notes/src/components/b.gts': `import { can, canVisit } from 'ember-abilities';
        <template>{{can 'read memo'}} {{canVisit 'notes'}}</template>`,
    });
    assert.match(stdout, /b\.gts:2:\d+ warning .*\(unknown-ability\)/);
    assert.match(stdout, /b\.gts:2:\d+ warning .*\(unknown-route\)/);
  });

  test('a package that is missing is named, and fails --strict', (t) => {
    const { stdout, codes } = check(t, {
      'package.json': WORKSPACE['package.json'],
    });
    assert.match(stdout, /Did not check the strings of notes \(not found\)\./);
    assert.deepEqual(codes, [0, 1]);
  });

  test('an installed addon is named if it may ask', (t) => {
    const { stdout, codes } = check(t, {
      'package.json': manifest({ devDependencies: { one: '1', two: '1' } }),
      ...addonFiles('node_modules/one', 'one', {
        peerDependencies: { 'ember-can': '*' },
      }),
      'node_modules/one/addon/a.hbs': "{{can 'edti post'}}",
      ...addonFiles('node_modules/two', 'two'),
    });
    assert.match(stdout, /Did not check the strings of one \(installed\)\./);
    assert.deepEqual(codes, [0, 0]);
  });
});

describe('a string that could not be checked says where and why', () => {
  const note = (source) => ({ 'app/abilities/note.js': source });

  for (const [why, files, asked = "can 'read note'"] of [
    ['app/abilities/note.js exports no class', note('')],
    ['app/abilities/note.js was skipped', note('class {')],
    ['the note ability has its own fallback', note(ability('fallback() {}'))],
    [
      'the note ability has its own parseProperty',
      note(ability('parseProperty() {}')),
    ],
    [
      'the note ability builds on "gone", which was not found',
      note("import Base from 'gone'; export default class extends Base {}"),
    ],
    [
      'code may add rules to the note ability',
      note(ability('constructor() { Object.assign(this, rules); }')),
    ],
    [
      'there is no note ability here, but code builds',
      { 'app/initializers/a.js': 'app.register(`ability:${name}`, A);' },
    ],
    ['the string is built or passed in', {}, 'can @string'],
    ["the router's map was not found", {}, "can-visit 'a'"],
    [
      "code builds part of the router's map",
      { 'app/router.js': 'Router.map(function () { add(this); });' },
      "can-visit 'a'",
    ],
  ]) {
    test(why, (t) => {
      const { stdout, codes } = check(t, {
        ...files,
        'app/b.hbs': `\n{{${asked}}}`,
      });
      const place = `app/b.hbs:2:${asked.indexOf(' ') + 4}`;
      assert.ok(stdout.includes(`${place}: not checked: ${why}`), stdout);
      assert.match(stdout, /Could not check 1 string\./);
      assert.deepEqual(codes, [0, 1]);
    });
  }

  test("the app's own service is named once", (t) => {
    const { stdout, codes } = check(t, {
      'app/b.hbs': "{{can 'a b'}}",
      'app/services/abilities.js': `import Service from 'ember-can/services/abilities';
        export default class extends Service { parse() {} }`,
    });
    assert.deepEqual(stdout.match(/.*not checked.*/g), [
      'app/b.hbs:1:7 and 1 more: not checked: app/services/abilities.js may read strings its own way.',
    ]);
    assert.deepEqual(codes, [0, 1]);
  });

  test('an ignore comment lets it through --strict', (t) => {
    const { codes } = check(t, {
      'app/b.hbs': '{{can @string}} {{! ember-abilities-ignore }}',
    });
    assert.deepEqual(codes, [0, 0]);
  });
});

describe('a parse error gives its cause and its line in the file', () => {
  for (const [file, text, cause] of [
    ['b.hbs', '\n{{#if a}}', /unexpected end of the template.*line 2/i],
    ['b.hbs', '\n\n{{can "a}}', /unexpected .*can "a.*line 3/i],
    ['b.hbs', '\n <div>', /Unclosed element `div` \(line 2\)/],
    ['b.hbs', '\n{{#if a}}{{/each}}', /if doesn't match each \(line 2\)/],
    ['b.gjs', '\nlet a = ;', /Expression expected \(line 2\)/],
    ['b.gts', '\n\n<template>\n<p></template>', /Unclosed .* \(line 4\)/],
    ['b.js', '\nclass {', /A class name is required\. \(2:6\)/],
  ]) {
    test(`${file}: ${JSON.stringify(text)}`, (t) => {
      const { stdout, codes } = check(t, { [`app/${file}`]: text });
      assert.match(/: skipped: .*/.exec(stdout)[0], cause);
      assert.deepEqual(codes, [0, 1]);
    });
  }
});

describe("it reads what Ember's build reads", () => {
  const latin = (text) => Buffer.from(text, 'latin1');
  const TYPO = "{{can 'edti post'}}";

  for (const [file, content] of Object.entries({
    'app/b.hbs': latin(`café \x93a\x94 ${TYPO}`),
    'app/b.gjs': latin(
      `import { can } from 'ember-can'; // é\n<template>é ${TYPO}</template>`,
    ),
    'app/b.js': latin(
      "import { authorize } from 'ember-abilities'; /* é */ authorize('edti post');",
    ),
    'app/abilities/post.js': latin(ability("canEdti = 'é';")),
    'app/b.handlebars': TYPO,
    'app/large.hbs': `${'a'.repeat(1_100_000)}${TYPO}`,
  })) {
    test(file, (t) => {
      const { stdout, codes } = check(t, { [file]: content });
      assert.match(stdout, /error "ed(it|ti) post" needs the rule/);
      assert.deepEqual(codes, [1, 1]);
    });
  }
});
