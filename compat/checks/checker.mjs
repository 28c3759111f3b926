import assert from 'node:assert/strict';
import fs from 'node:fs';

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
