// Installs the packed addon into real apps and tests it there.
// Usage: node node-tests/compat/run.mjs [--keep <folder>] [app names]

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { apps } from './apps.mjs';
import { launchBrowser } from './browser.mjs';
import { pack } from './pack.mjs';
import { Project } from './project.mjs';
import { Report } from './report.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { keep: { type: 'string' } },
});

const names = positionals.length > 0 ? [...new Set(positionals)] : apps;
for (const name of names.filter((name) => !apps.includes(name))) {
  console.error(`There is no app "${name}". The apps: ${apps.join(', ')}.`);
  process.exit(1);
}

// Outside the checkout, where an app cannot fall back on the addon's own node_modules.
const workspace = values.keep
  ? path.resolve(values.keep)
  : fs.mkdtempSync(path.join(os.tmpdir(), 'ember-abilities-compat-'));
const reports = names.map((name) => new Report(name));

try {
  const tarball = await pack(workspace);
  const browser = await launchBrowser();
  const waiting = [...reports];

  const work = async () => {
    for (let report; (report = waiting.shift());) {
      const folder = path.join(workspace, `consumer-${report.name}`);
      const { default: plan } = await import(`./plans/${report.name}.mjs`);
      await report.cover(() =>
        plan({
          project: new Project(folder),
          tarball,
          browser,
          report,
        }),
      );
    }
  };
  await Promise.all([work(), work()]);
  await browser.close();
} finally {
  if (!values.keep) fs.rmSync(workspace, { recursive: true, force: true });
}

console.log();
for (const report of reports) console.log(report.summary);

const passed = reports.reduce((sum, report) => sum + report.passed, 0);
const failed = reports.reduce((sum, report) => sum + report.failed, 0);
console.log(`${passed} passed, ${failed} failed`);
process.exit(failed > 0 ? 1 : 0);
