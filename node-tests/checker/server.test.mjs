// --server

import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  ability,
  command,
  marksIn,
  unmarked,
} from '../support/checked-project.mjs';
import { createProject } from '../support/generator-project.mjs';

const BAD = "«unknown-rule»'edti post'";
const APP = {
  'app/abilities/post.js': ability(
    'canEdit = true; canArchive = true; async canPublish() {}',
  ),
  'app/templates/a.hbs': "{{can 'edit post'}} {{can 'publish post'}}",
};
const SERVER = {
  '../api/authorizer.mjs': `import { createAuthorizer } from 'ember-abilities/server';
    import Post from '../project/app/abilities/post.js';
    import Backup from './backup.js';
    export default createAuthorizer({ abilities: { post: Post, nightlyBackup: Backup } });`,
  '../api/backup.js': ability('canRun = true; «unused-rule»canErase = true;'),
  '../api/posts.ts': `import authorizer from './authorizer.mjs';
    export async function update(request: Request) {
      const checks = authorizer.for(request.user);
      await checks.authorize('archive post', post);
      await checks.authorizeChanges(${BAD}, post, request.body);
      authorizer.for(null).filter(«unknown-ability»'edit psots', posts);
      checks.can(«async-asked-now»'publish post', post);
      use(checks.can('run nightly-backup'));
      checks.can(«unknown-rule»'rnu nightly-backup');
    }`,
  '../api/routes/only-changes.cjs': `module.exports = (request) =>
    request.can.authorizeChanges(${BAD}, post, request.body);`,
  '../api/routes/others.js': `module.exports = async ({ can }, response) => {
    const held = response.locals.can;
    await can.authorize(${BAD});
    await held.canAsync(${BAD});
    passport.authorize('google');
    query.filter('edti post', 1);
  };`,
  '../api/node_modules/other/index.js': "can.authorize('edti post');",
};

function findingsIn(project, ...args) {
  const { stdout, stderr } = command(
    project.root,
    'check',
    '--format',
    'json',
    ...args,
  );
  assert.ok(stdout, stderr);
  return JSON.parse(stdout).findings;
}

test("checks a server's strings, and counts them as uses", (t) => {
  const project = createProject(t, unmarked({ ...APP, ...SERVER }));
  const findings = findingsIn(project, '--server', '../api');

  assert.deepEqual(
    findings.map(
      ({ file, line, column, kind }) => `${file} ${line}:${column} ${kind}`,
    ),
    Object.entries(SERVER).flatMap(([file, source]) =>
      marksIn(source).map((mark) => `${file} ${mark}`),
    ),
  );
  assert.equal(command(project.root, 'check', '--server', '../api').status, 1);
  assert.match(findingsIn(project)[0].message, /^canArchive is never asked/);
});

test("keeps the app's service and the server's own abilities apart", (t) => {
  const project = createProject(t, {
    ...unmarked({ ...APP, ...SERVER }),
    'app/templates/b.hbs': "{{can 'run nightly-backup'}}",
  });
  const kindsIn = (file) =>
    findingsIn(project, '--server', '../api')
      .filter((it) => it.file.endsWith(file))
      .map(({ kind }) => kind);
  assert.deepEqual(kindsIn('b.hbs'), ['unknown-ability']);

  project.write({
    'app/services/can.js': `import { CanService } from 'ember-abilities';
      export default class extends CanService { parse() {} }`,
  });
  assert.deepEqual(kindsIn('only-changes.cjs'), ['unknown-rule']);
});

test('takes more than one folder, inside the app or around it', (t) => {
  const project = createProject(t, {
    ...APP,
    'server/a.js': "request.can.can('edti post');",
    'jobs/b.js': "use(can.can('archive post'));",
  });
  for (const args of [
    ['--server', 'server', '--server', 'jobs'],
    ['--server', '..'],
  ]) {
    assert.deepEqual(
      findingsIn(project, ...args).map(({ file }) => file),
      ['server/a.js'],
    );
  }
});

test('refuses a folder that is missing, or has no scripts', (t) => {
  const project = createProject(t, { ...APP, 'api/main.py': '' });
  for (const [folder, message] of [
    ['nowhere', /nowhere is not a folder/],
    ['api', /no scripts of a server in api/],
  ]) {
    const { status, stderr } = command(
      project.root,
      'check',
      '--server',
      folder,
    );
    assert.match(stderr, message);
    assert.equal(status, 2);
  }
});
