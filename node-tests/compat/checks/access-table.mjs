import assert from 'node:assert/strict';
import fs from 'node:fs';
import { browserFlags, findBrowser } from '../../../scripts/browser.js';

/** @import { Run } from '../shared.mjs' */

/**
 * Runs the generator, the command and `--check`, in an app that has layers/blog.
 * @param {Run} run
 * @param {string} ability The file of its post ability.
 * @param {string} [typeCheck] The app's compiler.
 */
export async function checkAccessTable(
  { project, report },
  ability,
  typeCheck,
) {
  /** @type {(file: string, from: string | RegExp, to: string) => void} */
  const edit = (file, from, to) => {
    const text = project.read(file);
    assert.notEqual(text.replace(from, to), text, `${file} lacks ${from}`);
    fs.writeFileSync(project.path(file), text.replace(from, to));
  };
  /** @param {string} flags */
  const table = (flags = '') =>
    project.exec(`ember-abilities table ${flags}`.trim(), { JOBS: '1' });
  const test = `tests/acceptance/access-table-test.${typeCheck ? 'ts' : 'js'}`;

  // What `ember new` gives an app. The other checks do without Testem.
  edit(
    'tests/index.html',
    '<script',
    '<script src="/testem.js" integrity="" data-embroider-ignore></script>\n<script',
  );
  const testem = {
    test_page: 'tests/index.html?hidepassed',
    host: '127.0.0.1',
    launch_in_ci: ['Chrome'],
    browser_paths: { Chrome: findBrowser() },
    browser_start_timeout: 120,
    browser_args: {
      Chrome: [...browserFlags, '--headless', '--remote-debugging-port=0'],
    },
    // The quietest that Testem can be.
    reporter: 'dot',
    tap_failed_tests_only: true,
    tap_quiet_logs: true,
  };
  fs.writeFileSync(
    project.path('testem.js'),
    `module.exports = ${JSON.stringify(testem)};`,
  );

  await report.test('table: the generated test runs with no edit', async () => {
    await project.exec('ember generate access-table');
    if (typeCheck) await project.exec(typeCheck);
    assert.match(await table(), /Wrote ACCESS\.md/);

    const lines = project.read('ACCESS.md').split('\n');
    for (const line of [
      '| Check | Model | guest | member |',
      '| write post |  | no | yes |',
      '| edit post |  | no | error |',
      '| drafts |  | signed in | no | yes |',
      '| post |  | signed in, edit post | no | depends |',
    ])
      assert.ok(
        lines.includes(line),
        `No line ${line} in\n${lines.join('\n')}`,
      );
    // In the Vite app, that route is split off, and its guard is in its own bundle.
    if (project.has('app/routes/vault.js'))
      assert.match(project.read('ACCESS.md'), /^\| vault .* \| no \| no \|$/m);
  });

  await report.test(
    'table: --check passes, with Windows line ends',
    async () => {
      edit('ACCESS.md', /\n/g, '\r\n');
      assert.match(await table('--check'), /ACCESS\.md is up to date/);
    },
  );

  const rules = project.read(ability);
  const saved = project.has('ACCESS.md') && project.read('ACCESS.md');
  await report.test('table: --check lists what is newly granted', async () => {
    edit(ability, 'return this.user !== null;', 'return true;');
    await assert.rejects(
      table('--check'),
      /^Newly granted:\n {2}write post: guest \(no → yes\)$/m,
    );
    assert.equal(project.read('ACCESS.md'), saved);
  });

  await report.test(
    'table: a failed assertion leaves the file as it was',
    async () => {
      edit(
        test,
        /\/\/ (const guestMay|assert\.deepEqual| {2}[.g[]|\);)(?![^]*Assert what)/g,
        '$1',
      );
      await assert.rejects(table(), /access table test failed[^]*write post/);
      assert.equal(project.read('ACCESS.md'), saved);
    },
  );
  // Later checks use the same app.
  fs.writeFileSync(project.path(ability), rules);
}
