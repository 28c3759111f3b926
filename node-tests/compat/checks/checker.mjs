import assert from 'node:assert/strict';
import fs from 'node:fs';
import { blocksOf } from '../../docs/blocks.mjs';

/** @import { Run } from '../shared.mjs' */

const TYPOS = {
  'app/components/typo.gts': `import { can } from 'ember-abilities';
export const size: number = 1;
<template>{{can "edit psot"}}</template>
`,
  'app/templates/typo.hbs': '\n{{can "edti posts"}}',
};
const EXPECTED = [
  /typo\.gts\D+3\D+17\b.*"edit psot".*Did you mean "edit post"/,
  /typo\.hbs\D+2\D+7\b.*"edti posts".*Did you mean "edit post"/,
];

/**
 * Runs the installed command and ESLint plugin on an app that has a post ability and no error.
 * @param {Run} run
 * @param {string} [prefix] For the tests' names.
 */
export async function checkChecker({ project, report }, prefix = '') {
  const commands = ['ember-abilities check', 'eslint app'];

  for (const command of commands) {
    await report.test(`${prefix}${command} passes`, () =>
      project.exec(command),
    );
  }

  fs.mkdirSync(project.path('app/templates'), { recursive: true });
  for (const [file, text] of Object.entries(TYPOS))
    fs.writeFileSync(project.path(file), text);
  for (const command of commands) {
    await report.test(`${prefix}${command} finds typos in .hbs and .gts`, () =>
      assert.rejects(
        project.exec(command),
        (/** @type {Error} */ { message }) => {
          for (const pattern of EXPECTED) assert.match(message, pattern);
          return true;
        },
      ),
    );
  }
  for (const file of Object.keys(TYPOS)) fs.rmSync(project.path(file));
}

/**
 * Lints a new app with the first config that docs/checker.md prints: as it stands, and with our
 * lines of it added to the app's own.
 * @param {Run} run
 */
export async function checkEslintBlock({ project, report }) {
  const config = 'eslint.config.mjs';
  const own = project.read(config);
  const block = blocksOf('docs/checker.md').find(({ file }) => file === config);
  assert.ok(block, 'docs/checker.md prints no ESLint config');
  const [imports, entry] = block.code.match(/^.*\babilities\b.*$/gm) ?? [];
  const added = `${imports}\n${own.replace(/]\);\s*$/, `${entry}\n$&`)}`;

  const typo = 'app/templates/typo.gts';
  fs.writeFileSync(
    project.path(typo),
    `import { can } from 'ember-abilities';\n\n<template>{{can "wirte post"}}</template>\n`,
  );
  for (const [name, text] of Object.entries({ printed: block.code, added })) {
    fs.writeFileSync(project.path(config), text);
    await report.test(`the ESLint block, as ${name}, finds a typo`, () =>
      assert.rejects(
        project.exec('eslint app'),
        /typo\.gts\s+3:17 .*Did you mean "write post"[^]*\b1 problem\b/,
      ),
    );
  }
  fs.writeFileSync(project.path(config), own);
  fs.rmSync(project.path(typo));
}
