import assert from 'node:assert/strict';
import { filesIn } from '../project.mjs';

/** @import { Run } from '../shared.mjs' */

/**
 * Runs the migration generator on an app that uses ember-can.
 * @param {Run} run
 * @param {string} ability A file that it should rewrite.
 */
export async function checkMigration({ project, report }, ability) {
  const sources = () =>
    ['app', 'tests'].flatMap((folder) =>
      filesIn(project.path(folder)).map((file) =>
        project.read(`${folder}/${file}`),
      ),
    );
  const importers = () =>
    sources().filter((source) => source.includes("from 'ember-can"));
  const migrate = 'ember generate ember-abilities-migrate';

  await report.test('migration: a dry run changes nothing', async () => {
    const before = sources();
    const output = await project.exec(`${migrate} --dry-run`);
    assert.ok(output.includes(ability), output);
    assert.deepEqual(sources(), before);
  });

  await report.test('migration: no import of ember-can is left', async () => {
    assert.notDeepEqual(importers(), []);
    assert.match(await project.exec(migrate), /ember-abilities check\s*$/);
    assert.deepEqual(importers(), []);
  });
}
