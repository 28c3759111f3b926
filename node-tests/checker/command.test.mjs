import assert from 'node:assert/strict';
import path from 'node:path';
import { after, describe, test } from 'node:test';
import { ability, command, describeApp } from '../support/checked-project.mjs';
import { createProject, repository } from '../support/generator-project.mjs';

const POST = { 'app/abilities/post.js': ability('canEdit = true;') };

describe('ember-abilities check', () => {
  const project = createProject(
    { after },
    {
      'app/abilities/post.js': `${ability('canEdit = true;\ncanAddTags = true;')}\nprocess.exit(9);`,
      'app/templates/a.hbs':
        "{{can 'edti posts'}}\n {{can 'edit psot'}} {{can 'edit post'}}",
      'config/environment.js': 'process.exit(9);',
    },
  );

  test('prints each place, its string and the nearest spelling, then a summary', () => {
    const { status, stdout, stderr } = command(project.root, 'check');

    assert.deepEqual(stdout.split('\n'), [
      'app/abilities/post.js:4:1 warning canAddTags is never asked: no "add tags …" string, other rule or @ability read reaches it. (unused-rule)',
      'app/templates/a.hbs:1:7 error "edti posts" needs the rule canEdti, which the post ability does not define. Did you mean "edit post"? Its rules: canAddTags, canEdit. (unknown-rule)',
      'app/templates/a.hbs:2:8 error "edit psot" needs the psot ability, which does not exist. Did you mean "edit post"? (unknown-ability)',
      '2 errors, 1 warning. Checked 3 strings in 2 files.',
      '',
    ]);
    assert.equal(stderr, '');
    assert.equal(status, 1);
  });

  test('prints JSON alone, with paths from the folder that it is given', () => {
    const { status, stdout } = command(
      path.dirname(project.root),
      'check',
      'project',
      '--format=json',
    );
    const { findings, ...rest } = JSON.parse(stdout);

    assert.deepEqual(rest, {});
    assert.deepEqual(findings.at(-1), {
      kind: 'unknown-ability',
      severity: 'error',
      file: 'app/templates/a.hbs',
      line: 2,
      column: 8,
      message:
        '"edit psot" needs the psot ability, which does not exist. Did you mean "edit post"?',
    });
    assert.equal(status, 1);
  });

  test('exits with 0 for warnings alone', (t) => {
    const { status, stdout } = command(createProject(t, POST).root, 'check');

    assert.match(stdout, /0 errors, 1 warning\./);
    assert.equal(status, 0);
  });

  for (const [args, reason] of [
    ['', /name a command/],
    ['chek', /no command "chek"/],
    ['check a b', /takes one folder/],
    ['check --format xml', /no format "xml"/],
    ['check --fix', /--fix/],
    ['check nowhere', /nowhere is not a folder/],
    ['check package.json/a', /is not a folder/],
    ['check config', /found no abilities/],
  ]) {
    test(`exits with 2 for "${args}"`, () => {
      const { status, stdout, stderr } = command(
        project.root,
        ...args.split(' ').filter(Boolean),
      );

      assert.match(stderr, reason);
      assert.doesNotMatch(stderr, /^\s+at /m);
      assert.deepEqual([status, stdout], [2, '']);
    });
  }

  test('exits with 2 for a package.json that does not parse', (t) => {
    const { status, stderr } = command(
      createProject(t, { ...POST, 'package.json': '{' }).root,
      'check',
    );

    assert.match(stderr, /cannot read .*package\.json/);
    assert.equal(status, 2);
  });

  test('finds nothing wrong with the demo', () => {
    const { status, stdout } = command(
      repository,
      'check',
      'tests/dummy',
      '--server',
      'demo-api',
    );

    assert.match(stdout, /^0 errors, 0 warnings\. Checked \d\d+ strings/m);
    assert.doesNotMatch(stdout, /Skipped/);
    assert.equal(status, 0);
  });
});

const HBS = "é 😀 {{can 'edit post'}}\n\t{{can «unknown-rule»'edti post'}}";
const GJS = `import { can } from 'ember-abilities'; // é 😀\n<template>\n${HBS}</template>`;
const windows = (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`;

describeApp(
  'files as people save them',
  {
    'app/abilities/post.js': windows(POST['app/abilities/post.js']),
    'app/abilities/broken.js': 'export default class {',
    'app/plain.hbs': `${HBS} {{can 'edit broken'}}`,
    'app/windows.hbs': windows(
      `{{can «unknown-rule»'edti post'}}\n{{! ember-abilities-ignore }}\n{{can 'a b'}}\n${HBS}`,
    ),
    'app/windows.gjs': windows(GJS),
    'app/separators.hbs': `\u2028\f${HBS}`,
    'app/empty.js': '',
    'app/broken.js': 'class {',
    'app/broken.hbs': '<div>',
    'app/broken.gts': '<template>',
    'app/broken-inside.gjs': '<template><div></template>',
    'app/deep.js': `${'['.repeat(100_000)}; canEdit`,
    'app/latin1.hbs': Buffer.from('café', 'latin1'),
    'app/utf16.hbs': Buffer.from('\uFEFFa', 'utf16le'),
    'app/utf16-unmarked.hbs': Buffer.from('a', 'utf16le'),
    'app/large.hbs': ' '.repeat(2_000_001),
    'app/large.js': ' '.repeat(10_000_001),
  },
  {
    prepare(project) {
      project.link('app/loop', project.path('app'));
      project.link('app/a/to-b', project.path('app/b'));
      project.link('app/b/to-a', project.path('app/a'));
      project.link('app/self.js', project.path('app/self.js'));
      project.link('app/alias.hbs', project.path('app/plain.hbs'));
    },
    skipped:
      `abilities/broken.js broken-inside.gjs broken.gts broken.hbs broken.js deep.js large.hbs large.js
      utf16-unmarked.hbs utf16.hbs`
        .split(/\s+/)
        .map((file) => `app/${file}`),
    more: (result) =>
      test('each skipped file has its reason', () => {
        assert.match(result.summary, /large\.js: skipped: it is over 10 MB/);
        assert.match(result.summary, /utf16\.hbs: skipped: it is UTF-16/);
        assert.match(
          result.summary,
          /broken\.hbs: skipped: Unclosed element `div`/,
        );
        assert.match(result.summary, /Skipped 10 files\.\n$/);
      }),
  },
);
