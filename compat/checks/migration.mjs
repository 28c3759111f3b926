import assert from 'node:assert/strict';
import { filesIn } from '../project.mjs';

/** @import { Run } from '../shared.mjs' */

/**
 * Runs the migration generator on an app that uses ember-can.
 * @param {Run} run
 */
export async function checkMigration({ project, report }) {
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
    assert.match(
      await project.exec(`${migrate} --dry-run`),
      /app\/abilities\/project\.ts/,
    );
    assert.deepEqual(sources(), before);
  });

  await report.test('migration: no import of ember-can is left', async () => {
    assert.notDeepEqual(importers(), []);
    await project.exec(migrate);
    assert.deepEqual(importers(), []);
  });
}
