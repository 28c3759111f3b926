import assert from 'node:assert/strict';
import { Tab } from '../browser.mjs';
import { filesIn } from '../project.mjs';
import { serve } from '../server.mjs';
import { inTime } from '../time.mjs';

/** @import { Run } from '../shared.mjs' */
/** @typedef {{ name: string, status: string, errors: string[] }} Result */

/**
 * Runs the QUnit tests in a development build, and resolves to what they logged.
 * @param {Run} run
 * @param {string} build
 * @param {string} [prefix] For the tests' names.
 */
export async function runQUnit(
  { browser, project, report },
  build,
  prefix = '',
) {
  /** @type {string[]} */
  const names = [];
  /** @type {string[]} */
  let log = [];

  /** @param {Result} result */
  const record = ({ name, status, errors }) => {
    names.push(name);
    if (status === 'passed') report.pass(prefix + name);
    else report.fail(prefix + name, errors.join('\n') || status);
  };

  await serve(build, (origin) =>
    Tab.open(browser, origin, async (tab) => {
      log = tab.log;
      await tab.page.exposeFunction('reportTest', record);
      const ended = new Promise((resolve, reject) => {
        tab.page
          .exposeFunction('reportEnd', resolve)
          .then(async () => {
            await tab.page.goto('/tests/index.html');
          })
          .catch(reject);
        // QUnit would never start, or never finish.
        tab.page.on(
          'pageerror',
          (error) => names.length === 0 && reject(error),
        );
      });
      const status = await inTime(ended);

      // An error between tests fails the run but no test.
      if (report.failed === 0) assert.equal(status, 'passed');
    }),
  );

  // A build that loses a test file would otherwise pass.
  for (const file of filesIn(project.path('tests')).filter((file) =>
    /-test\./.test(file),
  )) {
    const [, , module] =
      project.read(`tests/${file}`).match(/module\(\s*(['"])(.+?)\1/) ?? [];
    assert.ok(
      names.some((name) => name.startsWith(`${module}: `)),
      `No test ran from ${file}`,
    );
  }
  return log;
}
