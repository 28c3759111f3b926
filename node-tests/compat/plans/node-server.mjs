// The Express example of docs/server.md, in a folder that has the packed addon and no Ember.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import ts from 'typescript';
import { runServer } from '../command.mjs';
import { filesIn } from '../project.mjs';
import { addon } from '../shared.mjs';

/** @type {[user: string, request: string, body: unknown, expected: RegExp][]} */
const REQUESTS = [
  ['guest', 'GET /posts', undefined, /^200 \[\{"id":"1"[^{]*\}\]$/],
  ['bob', 'GET /posts', undefined, /^200 .*"id":"1".*"id":"2"/],
  ['guest', 'PATCH /posts/1', { title: 'A' }, /^401 /],
  ['bob', 'PATCH /posts/1', {}, /^403 .*Only its author/],
  [
    'ada',
    'PATCH /posts/1',
    { title: 'A', isDraft: true, authorId: 'bob' },
    /^403 .*"fields":\["isDraft","authorId"\]/,
  ],
  ['ada', 'PATCH /posts/1', [], /^400 /],
  ['ada', 'PATCH /posts/1', undefined, /^400 /],
  ['ada', 'GET /posts', undefined, /^200 .*"title":"Public"/],
  ['ada', 'PATCH /posts/1', { title: 'B' }, /^200 .*"title":"B"/],
  ['bob', 'PATCH /posts/2', { isDraft: false }, /^200 .*"isDraft":false/],
  ['bob', 'PATCH /posts/3', {}, /^404 /],
];

/** @param {import('../shared.mjs').Run} run */
export default async function (run) {
  const { project, report } = run;
  project.add(['apps/node-server']);
  await project.install(addon(run));
  writeCommonJs(project);

  await report.test('has no Ember', () => {
    assert.ok(!project.has('node_modules/ember-source'));
  });

  for (const [how, main] of [
    ['import', 'server/listen.js'],
    ['require', 'commonjs/server/listen.js'],
  ]) {
    await report.test(`serves the example by ${how}`, () =>
      runServer(project.folder, [process.execPath, main], sendAll),
    );
  }

  for (const module of ['nodenext', 'preserve']) {
    await report.test(`types: strings are checked under ${module}`, () =>
      project.exec(
        `tsc --noEmit --strict --target es2022 --module ${module} server/typed.ts`,
      ),
    );
  }
}

/**
 * Writes the same files again, with `require` in place of `import`.
 * @param {import('../project.mjs').Project} project
 */
function writeCommonJs(project) {
  project.merge('commonjs/package.json', { type: 'commonjs' });
  for (const folder of ['app', 'server']) {
    project.add([`apps/node-server/${folder}`], `commonjs/${folder}`);
  }
  for (const file of filesIn(project.path('commonjs'))) {
    if (!file.endsWith('.js')) continue;
    fs.writeFileSync(
      project.path('commonjs', file),
      ts.transpile(project.read(file), {
        module: ts.ModuleKind.CommonJS,
        target: ts.ScriptTarget.ES2022,
      }),
    );
  }
}

/** @param {string} origin */
async function sendAll(origin) {
  for (const [user, line, body, expected] of REQUESTS) {
    const [method, path] = line.split(' ');
    const response = await fetch(origin + path, {
      method,
      headers: {
        authorization: `Bearer ${user}`,
        ...(body ? { 'content-type': 'application/json' } : {}),
      },
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(30_000),
    });
    assert.match(`${response.status} ${await response.text()}`, expected);
  }
}
