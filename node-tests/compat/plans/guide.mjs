// Follows docs/guide.md from top to bottom: each command is run, and each file written, as printed.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { blocksOf } from '../../docs/blocks.mjs';
import { findBrowser } from '../../../scripts/browser.js';
import { checkEslintBlock } from '../checks/checker.mjs';
import { lintBlocks } from '../checks/doc-lint.mjs';
import { checkGuidePages } from '../checks/guide-pages.mjs';
import { run as execute, runServer } from '../command.mjs';

/** @import { Run } from '../shared.mjs' */

const GUIDE = 'docs/guide.md';

/** @param {Run} run */
export default async function (run) {
  const { project, report } = run;

  for (const { language, code, file, line } of blocksOf(GUIDE)) {
    if (language === 'sh') {
      for (const command of code.trim().split('\n')) await type(run, command);
    } else {
      assert.ok(file, `${GUIDE}:${line} does not name its file`);
      fs.mkdirSync(path.dirname(project.path(file)), { recursive: true });
      fs.writeFileSync(project.path(file), code);
    }
  }

  await report.test('generated code passes the lint unfixed', async () => {
    const generate = 'ember generate ability --no-lint-fix';
    await project.exec(`${generate} admin/report sign-in edit`);
    await project.exec(`${generate} comment --no-typescript`);
    await execute(project.folder, ['npm', 'run', 'lint']);
  });

  await checkEslintBlock(run);

  await report.test('the code of every page passes the lint', async () => {
    const problems = await lintBlocks(project.folder);
    if (problems.length > 0) throw new Error(problems.join('\n'));
  });

  await report.test('each linter names the line of a bad block', async () => {
    const page = 'docs/bad.md';
    const code = `export const count: number = 'one';\nPromise.resolve() ;\n`;
    const problems = await lintBlocks(project.folder, [
      { page, line: 10, language: 'ts', code },
      { page, line: 20, language: 'hbs', code: '<hr />\n<img src="/a" />\n' },
    ]);
    for (const expected of [
      /^docs\/bad.md:10: error TS2322/m,
      /^docs\/bad.md:10: .*\(prettier\)/m,
      /^docs\/bad.md:11: .*no-floating-promises/m,
      /^docs\/bad.md:21: .*require-valid-alt-text/m,
    ])
      assert.match(problems.join('\n'), expected);
  });
}

/**
 * Does what typing a line into a terminal would.
 * @param {Run} run
 * @param {string} line
 */
async function type(run, line) {
  const { project, report, tarball } = run;
  const command = line
    .split(' ')
    .map((word) => (word.endsWith('.tgz') ? tarball : word));

  if (command[0] === 'cd') {
    // The app moves up instead, to where a kept run left its packages.
    for (const entry of fs.readdirSync(project.path(command[1])))
      project.move(path.join(command[1], entry), entry);
    fs.rmdirSync(project.path(command[1]));
  } else if (line === 'npm start') {
    await runServer(project.folder, command, (origin) =>
      checkGuidePages(run, origin),
    );
  } else if (line === 'npm test') {
    await report.test(line, () => runTests(run, command));
  } else if (line === 'npm run lint') {
    await report.test(line, () => execute(project.folder, command));
  } else {
    await execute(project.folder, command);
  }
}

/**
 * Testem wants a browser that is named Chrome, and by default a fixed port.
 * @param {Run} run
 * @param {string[]} command
 */
async function runTests({ project }, command) {
  const chrome = project.path('node_modules/.bin/google-chrome-stable');
  fs.rmSync(chrome, { force: true });
  fs.symlinkSync(findBrowser(), chrome);

  const anyPort = ['--', '--test-port', '0'];
  const output = await execute(project.folder, [...command, ...anyPort]);
  assert.match(output, /^ok .*Ability \| post: .* can write post/m);
}
