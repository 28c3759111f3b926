import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import abilities from 'ember-abilities/eslint-plugin';
import { ESLint } from 'eslint';
import { hbsParser, parser } from 'eslint-plugin-ember/recommended';
import { ability, marksIn, unmarked } from '../support/checked-project.mjs';
import {
  addonFiles,
  createProject,
  manifest,
} from '../support/generator-project.mjs';

const FILES = {
  'package.json': manifest({ 'ember-addon': { paths: ['lib/blog'] } }),
  ...addonFiles('lib/blog', 'blog'),
  'lib/blog/addon/a.hbs':
    "{{can 'edit post'}} {{can «unknown-rule»'edti post'}}",
  'app/router.js': "Router.map(function () { this.route('login'); });",
  'app/abilities/post.js': ability(`canEdit() {}
    async canPublish() { return «rule-not-called»this.canEdit && this.allows(«async-asked-now»'publish post'); }
    canUnused = true;`),
  'app/abilities/note.js': ability(`isPreview = false;
    «default-hides-attribute»canEdit = !this.isPreview;
    get canPin() { this.«answer-ignored»deny(); return true; }`),
  'app/templates/b.hbs': "{{can 'edit note' «unread-attribute»preview=true}}",
  'server/save.js': "request.can.«not-awaited»authorize('edit post'); save();",
  'app/templates/a.hbs': `é {{can «unknown-ability»'edit psot'}}\r
    {{can-visit «unknown-route»'logn'}}\r
    {{! ember-abilities-ignore }}\r
    {{can 'edit psot'}}`,
  'app/components/a.gts': `\uFEFFimport { can } from 'ember-abilities';
    export const size: number = 1;
    <template>{{can «unknown-rule»'edti post'}}</template>`,
};

function linterFor(project) {
  const eslint = new ESLint({
    cwd: project.root,
    overrideConfigFile: true,
    overrideConfig: [
      { files: ['**/*.gts'], languageOptions: { parser } },
      { files: ['**/*.hbs'], languageOptions: { parser: hbsParser } },
      abilities.configs.recommended,
    ],
  });
  return async (file, text = project.read(file)) => {
    const [{ messages }] = await eslint.lintText(text, {
      filePath: project.path(file),
    });
    return messages.map(
      ({ line, column, ruleId, message }) =>
        `${line}:${column} ${ruleId?.replace('ember-abilities/', '') ?? message}`,
    );
  };
}

describe('the ESLint plugin', () => {
  const lint = linterFor(createProject({ after }, unmarked(FILES)));

  for (const file of Object.keys(FILES).filter((it) => !it.endsWith('.json'))) {
    test(`gives the command's errors for ${file}`, async () => {
      assert.deepEqual(await lint(file), marksIn(FILES[file]));
    });
  }

  test('reads text that is not saved, and then forgets it', async () => {
    const post = ability(
      "canEdti() {} canA() { return this.allows('edti post') && !this.canEdti; }",
    );

    assert.deepEqual(await lint('app/abilities/post.js', post), [
      '3:59 rule-not-called',
    ]);
    assert.deepEqual(await lint('app/new/b.hbs', "{{can 'edti post'}}"), [
      '1:7 unknown-rule',
    ]);
  });

  test('sees a new rule and a new ability at once', async (t) => {
    const project = createProject(t, {
      'app/abilities/post.js': ability(''),
      'app/a.hbs': "{{can 'edit post'}}{{can 'edit poll'}}",
    });
    const lint = linterFor(project);
    assert.deepEqual(await lint('app/a.hbs'), [
      '1:7 unknown-rule',
      '1:26 unknown-ability',
    ]);

    project.write({ 'app/abilities/post.js': ability('canEdit = true;') });
    assert.deepEqual(await lint('app/a.hbs'), ['1:26 unknown-ability']);

    project.write({ 'app/abilities/poll.js': ability('canEdit = true;') });
    assert.deepEqual(await lint('app/a.hbs'), []);
  });

  test("finds a check that is not awaited in a server's own package", async (t) => {
    const lint = linterFor(createProject(t));
    assert.deepEqual(
      await lint('src/a.js', "authorizer.for(user).authorize('edit post');"),
      ['1:22 not-awaited'],
    );
  });

  for (const [name, files] of Object.entries({
    'has no abilities': {},
    'has a package.json that is half typed': {
      'package.json': '{',
      'app/abilities/post.js': ability(''),
    },
  })) {
    test(`is quiet in a project that ${name}`, async (t) => {
      const lint = linterFor(createProject(t, files));
      assert.deepEqual(await lint('app/a.hbs', "{{can 'edit post'}}"), []);
    });
  }
});
