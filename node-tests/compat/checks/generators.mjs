import assert from 'node:assert/strict';

/** @import { Run } from '../shared.mjs' */

/**
 * Runs the generators. The app's tests then use the ability, and include its generated test.
 * @param {Run} run
 * @param {string} file Where the ability should appear.
 */
export async function checkGenerators({ project, report }, file) {
  await report.test(
    'generators: the install blueprint names the next step',
    async () => {
      const output = await project.exec('ember generate ember-abilities');
      assert.match(output, /ember generate ability post/);
    },
  );

  await report.test(
    `generators: ability writes ${file} and a test`,
    async () => {
      const output = await project.exec('ember generate ability invoice');
      assert.match(project.read(file), /class InvoiceAbility extends Ability/);
      assert.match(output, /create tests\/unit\/.*invoice.*-test\./);
    },
  );
}
