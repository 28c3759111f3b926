// `ember-abilities table`, with a stand-in for `ember test` that prints a given table. The real
// browser is in `npm run test:access` and in node-tests/compat/checks/access-table.mjs.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import * as prettier from 'prettier';
import { ability, command } from '../support/checked-project.mjs';
import { createProject, repository } from '../support/generator-project.mjs';

const USERS = ['guest', 'viewer'];
const answersOf = (text, users = USERS) =>
  Object.fromEntries(text.split(' ').map((answer, i) => [users[i], answer]));
const rule = (string, answers, model = null) => ({
  string,
  model,
  answers: answersOf(answers),
});
const route = (name, answers, guards = []) => ({
  route: name,
  model: null,
  guards,
  answers: answersOf(answers),
});

const TABLE = {
  users: USERS,
  rules: [
    rule('delete post', 'no no', 'own'),
    rule('export post', 'no yes', 'own'),
    rule('read post', 'yes yes', 'own'),
  ],
  routes: [route('index', 'yes yes'), route('desk', 'no yes', ['signed in'])],
};

/** What Testem prints for a table, in two pieces. */
function printed(table, id = 'a', errors = [], passed = []) {
  const text = encodeURIComponent(JSON.stringify({ table, errors, passed }));
  return [text.slice(0, 9), text.slice(9)].map(
    (piece, i) => `ok 1 Chrome - ember-abilities-table ${id} ${i}/2 ${piece}`,
  );
}

function createApp(t, files) {
  const project = createProject(t, files);
  fs.unlinkSync(project.path('node_modules/ember-cli'));
  project.link(
    'node_modules/ember-inflector',
    path.join(repository, 'node_modules/ember-inflector'),
  );

  const app = {
    project,
    /** Has `ember test` print `lines`, and then run `code`. Any other command only logs its arguments. */
    prints(lines, code = '') {
      project.write({
        'node_modules/ember-cli/package.json': { name: 'ember-cli' },
        'node_modules/ember-cli/bin/ember': `
          require('fs').appendFileSync('node_modules/commands', JSON.stringify(process.argv.slice(2)) + '\\n');
          if (process.argv[2] !== 'test') process.exit();
          console.log(${JSON.stringify(lines.join('\n'))}); ${code}`,
      });
      return app;
    },
    makes: (table) => app.prints(printed(table)),
    run: (...args) => command(project.root, 'table', ...args),
  };
  return app.makes(TABLE);
}

test('writes one row a line, and says what the table never saw', (t) => {
  const app = createApp(t, {
    'app/abilities/post.js': ability('canRead = true; fallback() {}'),
    'app/templates/index.hbs':
      '{{can "read posts"}}\n{{can "share post"}} {{can "share posts"}}',
    'app/templates/broken.hbs': '{{#if (can "pin post")}}',
    'tests/unit/post-test.js': `this.can.can('fly post');`,
  });
  app.prints(printed(TABLE, 'a', [['pin post', 'for guest: No user']]));
  const { status, stdout } = app.run();

  assert.equal(status, 0);
  assert.equal(
    stdout,
    `Errors (the first of each check):
  pin post, for guest: No user

Never allowed for these users and models:
  delete post

Never denied for these users and models:
  read post

Open to guests, unless a hook refuses them:
  route index

Asked by the app, but not in the table:
  share post (app/templates/index.hbs:2)

Could not be searched for strings:
  app/templates/broken.hbs

Wrote ACCESS.md. Users: 2. Rows: 3 for rules, 2 for routes.
`,
  );
  const written = app.project.read('ACCESS.md');
  assert.match(written, /^\| export post \| own \| no \| yes \|$/m);
  assert.match(written, /^\| desk \| {2}\| signed in \| no \| yes \|$/m);
});

test('--check lists what is newly granted first, and writes nothing', (t) => {
  const app = createApp(t);
  app.run();
  const saved = app.project.read('ACCESS.md');
  assert.equal(app.run('--check').status, 0);

  app.makes({
    users: USERS,
    rules: [
      rule('delete post', 'error yes', 'own'),
      rule('export post', 'no no', 'own'),
      rule('pin post', 'no yes'),
    ],
    routes: [
      route('index', 'depends yes'),
      route('desk', 'depends yes', ['read post']),
    ],
  });
  const { status, stdout } = app.run('--check');

  assert.equal(status, 1);
  assert.equal(
    stdout.split('\nNever')[0],
    `Newly granted:
  delete post (own): viewer (no → yes)
  pin post: viewer (not listed → yes)
  route desk: guest (no → depends)

No longer granted:
  export post (own): viewer (yes → no)
  route index: guest (yes → depends)

Other changes:
  delete post (own): guest (no → error)
  pin post is new
  route desk: its guards were [signed in], and are [read post]
  read post (own) is gone
`,
  );
  assert.equal(app.project.read('ACCESS.md'), saved);
});

test('--check sees a user who came or went, even one who may do nothing', (t) => {
  const app = createApp(t);
  const tableOf = (user) => ({
    users: [user],
    rules: [{ string: 'pin post', model: null, answers: { [user]: 'no' } }],
    routes: [],
  });
  app.makes(tableOf('ada')).run();
  const { status, stdout } = app.makes(tableOf('constructor')).run('--check');

  assert.equal(status, 1);
  assert.match(stdout, /the user constructor is new\n {2}the user ada is gone/);
});

test('names stay text, and --check passes after Prettier and Windows', async (t) => {
  const users = [
    ...['a|b', '<b>x</b>', '*a* _b_ `c` [d](e)', 'back\\', '\\|', 'two\nlines'],
    ...[' a  b ', '&amp; &#65;', 'a _with_ b', 'a, b', 'staff_admin', '管理者'],
    ...['__proto__', '<!-- x', '~~a~~ $b$', 'a\u2028b\u00a0'],
  ];
  const answers = Object.fromEntries(users.map((user) => [user, 'yes']));
  const app = createApp(t).makes({
    users,
    rules: users.map((it) => ({
      string: it,
      model: it,
      attributes: it,
      field: it,
      answers,
    })),
    routes: users.map((it) => ({
      route: it,
      model: it,
      guards: users,
      answers,
    })),
  });
  app.run();
  const written = app.project.read('ACCESS.md');

  assert.ok(written.includes('| a\\|b | \\<b\\>x\\</b\\> |'));
  assert.ok(written.includes('| staff_admin |'));
  const format = (text) => prettier.format(text, { parser: 'markdown' });
  assert.equal(await format(written), written);

  const aligned = await format(written.replace(/<!-- prettier.*\n/g, ''));
  assert.match(aligned, /\| -{10,} \|/);
  for (const text of [
    written,
    aligned,
    `\uFEFF${aligned.replaceAll('\n', '\r\n')}`,
  ]) {
    app.project.write({ 'ACCESS.md': text });
    const { status, stdout } = app.run('--check');
    assert.equal(status, 0, stdout);
  }
});

test('--check fails for a file that it cannot read', (t) => {
  const app = createApp(t);
  assert.match(app.run('--check').stdout, /there is no such file/);
  app.run();
  const written = app.project.read('ACCESS.md');

  for (const [text, reason] of [
    ['', /one table of rules and one of routes/],
    [`<<<<<<< ours\n${written}`, /merge conflict/],
    [written.replace(/^\| export.*\n/m, '$&$&'), /two rows for "export post/],
    [written.replace('| no | no |', '| no |'), /wrong number of cells/],
    [
      written.replace('| no | no |', '| no | nope |'),
      /has "nope" for "viewer"/,
    ],
  ]) {
    app.project.write({ 'ACCESS.md': text });
    const { status, stdout } = app.run('--check');
    assert.equal(status, 1);
    assert.match(stdout, reason);
  }
});

test('does not overwrite an ACCESS.md that it did not write', (t) => {
  const app = createApp(t);
  for (const content of [
    '# How to get access to staging\n',
    Buffer.from([0xe9]),
  ]) {
    app.project.write({ 'ACCESS.md': content });
    const { status, stderr } = app.run();
    assert.equal(status, 2);
    assert.match(stderr, /did not write .*ACCESS\.md.*Rename/);
    assert.deepEqual(
      fs.readFileSync(app.project.path('ACCESS.md')),
      Buffer.from(content),
    );
  }
});

test('says so if it cannot compare with the file that it replaces', (t) => {
  const app = createApp(t);
  assert.doesNotMatch(app.run().stdout, /Could not compare/);
  const written = app.project.read('ACCESS.md');
  app.project.write({ 'ACCESS.md': `<<<<<<< ours\n${written}` });
  const { status, stdout } = app.run();

  assert.equal(status, 0);
  assert.match(stdout, /Could not compare.*merge conflict/);
  assert.equal(app.project.read('ACCESS.md'), written);
});

test("keeps a model's name apart from its attributes' name", (t) => {
  const app = createApp(t);
  app.run();
  const rules = [
    rule('pin post', 'no no', 'own, with note'),
    { ...rule('pin post', 'no no', 'own'), attributes: 'note' },
  ];
  const { stdout } = app.makes({ ...TABLE, rules }).run('--check');
  assert.ok(stdout.includes('pin post (own, with note) is new'));
  assert.ok(stdout.includes('pin post (own) [with note] is new'));
});

test('a test that fails, hangs or is missing leaves the file as it was', (t) => {
  const app = createApp(t);
  app.run();
  const saved = app.project.read('ACCESS.md');
  const other = printed({ ...TABLE, rules: [] }, 'b');

  for (const [lines, code, message] of [
    [
      [...printed(TABLE), 'not ok 2'],
      'process.exit(1)',
      /failed\.\n\nnot ok 2/,
    ],
    [printed(TABLE), 'setInterval(() => {}, 99)', /did not end within 3 s/],
    [['ok 1'], '', /ember generate access-table/],
    [
      ['No tests matched the filter'],
      'process.exit(1)',
      /generate access-table/,
    ],
    [printed(TABLE).slice(1), '', /part of the table was lost/],
    [[...printed(TABLE), ...other], '', /made different tables/],
  ]) {
    const args = code.includes('setInterval') ? ['--timeout', '3'] : [];
    const { status, stderr } = app.prints(lines, code).run(...args);
    assert.equal(status, 2);
    assert.match(stderr, message);
    assert.equal(app.project.read('ACCESS.md'), saved);
  }

  app.prints([...printed(TABLE), ...printed(TABLE, 'b')]);
  assert.equal(app.run().status, 0, 'two browsers may send the same table');
});

test("Testem gets the app's settings, but serves the new build and writes no report", (t) => {
  // As `ember test` does, with the real Testem's reader.
  const app = createApp(t).prints(
    printed(TABLE),
    `const Config = require('testem/lib/config');
    const file = process.argv[process.argv.indexOf('--config-file') + 1];
    const config = new Config('ci', { file });
    config.setDefaultOptions({ cwd: 'new build', config_dir: process.cwd() });
    config.read(() => require('fs').writeFileSync('settings', [config.cwd(), config.get('parallel'), config.get('report_file')].join()));`,
  );
  app.project.link(
    'node_modules/testem',
    path.join(repository, 'node_modules/testem'),
  );
  app.project.link(
    'node_modules/ember-cli/lib',
    path.join(repository, 'node_modules/ember-cli/lib'),
  );
  const script = `module.exports = { cwd: 'dist', parallel: 7, report_file: 'junit.xml' };`;

  for (const files of [
    { 'testem.js': script },
    { 'testem.cjs': `module.exports = require('./a.cjs');`, 'a.cjs': script },
    { 'testem.js': `module.exports = async () => ({ cwd: '.', parallel: 7 })` },
    { 'testem.mjs': `export default { cwd: 'dist', parallel: 7 };` },
    { 'testem.json': `{ "cwd": "dist", "parallel": 7 }` },
    { 'testem.yml': `cwd: dist\nparallel: 7` },
    { '.ember-cli': `{ "configFile": "ci/a.js" }`, 'ci/a.js': script },
    { '.ember-cli': `{\n// "configFile": "a.js"\n}`, 'testem.js': script },
    { '.ember-cli': `{ /* "configFile": "a.js" */ }`, 'testem.js': script },
    {
      '.ember-cli.js': `module.exports = { 'config-file': 'ci/' + 'a.js' };`,
      'ci/a.js': script,
    },
  ]) {
    app.project.write(files);
    const names = Object.keys(files);
    assert.equal(app.run().status, 0, names[0]);
    assert.equal(app.project.read('settings'), 'new build,7,', names[0]);
    for (const name of [...names, 'settings'])
      fs.rmSync(app.project.path(name));
  }
});

test('a classic app is built outside its folder, and that build is tested', (t) => {
  // A `path` or an `output-path` in .ember-cli would count if the command line had none.
  const app = createApp(t);
  app.run();
  const commands = app.project.read('node_modules/commands').trim().split('\n');
  const [build, tests] = commands.map((line) => JSON.parse(line));
  const valueOf = (args, flag) => args[args.indexOf(flag) + 1];
  const built = valueOf(build, '--output-path');

  assert.equal(build[0], 'build');
  assert.equal(valueOf(build, '--environment'), 'test');
  assert.match(path.relative(app.project.root, built), /^\.\./);
  assert.equal(valueOf(tests, '--path'), built);
});

test("a Vite app is built outside its folder, so the app's dist is left alone", (t) => {
  const app = createApp(t, {
    'testem.cjs': `module.exports = { cwd: 'dist' };`,
    'vite.config.mjs': '',
    'node_modules/vite/package.json': { name: 'vite' },
    'node_modules/vite/bin/vite.js': `require('fs').writeFileSync('built', process.argv.at(-1));`,
  });
  app.run();
  const root = fs.realpathSync(app.project.root);
  assert.match(path.relative(root, app.project.read('built')), /^\.\./);
});

test('--format json prints the table alone, which --against takes', (t) => {
  const app = createApp(t);
  const { stdout } = app.run('--format', 'json');
  assert.deepEqual(JSON.parse(stdout), TABLE);

  const marked = `\uFEFF${stdout}`;
  for (const bytes of [stdout, marked]) {
    app.project.write({ 'server.json': bytes });
    const result = app.run('--against', 'server.json');
    assert.equal(result.status, 0);
    assert.match(result.stdout, /The server agrees\. Equal answers: 10\./);
  }
  assert.ok(!fs.existsSync(app.project.path('ACCESS.md')));
});

test('--against tells the two kinds of fault apart, and lists what one side lacks', (t) => {
  const users = ['viewer', 'robot'];
  const row = (string, answers) => ({
    string,
    model: 'own',
    answers: answersOf(answers, users),
  });
  const app = createApp(t, {
    'server.json': {
      users,
      rules: [
        row('delete post', 'yes no'),
        row('export post', 'no no'),
        row('pin post', 'no no'),
      ],
    },
  });
  const { status, stdout } = app.run('--against', 'server.json');

  assert.equal(status, 1);
  assert.equal(
    stdout.split('\nNever')[0],
    `Offered, but refused by the server:
  export post (own): viewer

Hidden, but allowed by the server:
  delete post (own): viewer

Only in the app's table:
  the user guest
  read post (own)

Only in the server's table:
  the user robot
  pin post (own)
`,
  );
  assert.match(stdout, /has no routes, so those were not compared/);
});

test('--against never passes with an error, or a row on one side only', (t) => {
  const app = createApp(t);
  const failing = { ...TABLE, rules: [rule('pin post', 'error no')] };

  for (const [ours, theirs, line] of [
    [failing, failing, /pin post: guest \(app: error, server: error\)/],
    [TABLE, { ...TABLE, rules: TABLE.rules.slice(1) }, /Only in the app's/],
    [{ ...TABLE, rules: [] }, { users: USERS, rules: [] }, /Equal answers: 0/],
  ]) {
    app.project.write({ 'server.json': theirs });
    const { status, stdout } = app.makes(ours).run('--against', 'server.json');
    assert.equal(status, 1);
    assert.match(stdout, line);
  }
});

test('--against names what is wrong with a file', (t) => {
  const app = createApp(t);
  const withRow = (row) => ({ users: ['ada'], rules: [row] });
  const string = 'pin post';

  for (const [content, reason] of [
    ['', /it is empty/],
    ['| Check |', /it is not JSON/],
    [Buffer.from([0x22, 0xe9, 0x22]), /not saved as UTF-8/],
    [Buffer.from('\uFEFF{}', 'utf16le'), /not saved as UTF-8/],
    [{ users: [], rules: [], Routes: [] }, /the key "Routes"/],
    [{ users: [], rules: [], pages: [] }, /the key "pages"/],
    [withRow({ string, Model: 'own' }), /"Model". Did you mean "model"/],
    ['null', /needs "users"/],
    ['[]', /needs "users"/],
    [{ users: ['ada'] }, /needs "rules" as a list/],
    [{ users: ['ada', 'ada'], rules: [] }, /the user "ada" twice/],
    [withRow(null), /rules\[0\] needs a "string"/],
    [withRow({ string }), /rules\[0\] needs "answers"/],
    [
      withRow({ string, model: 7, answers: {} }),
      /a name, or null, as its "model"/,
    ],
    [withRow({ string, answers: {} }), /no answer for "ada"/],
    [withRow({ string, answers: { ada: true } }), /has true for "ada"/],
    [
      withRow({ string, answers: { ada: 'no', bob: 'no' } }),
      /"bob", who is not/,
    ],
  ]) {
    app.project.write({ 'server.json': content });
    const { status, stderr } = app.run('--against', 'server.json');
    assert.equal(status, 2);
    assert.match(stderr, /cannot compare with server\.json/);
    assert.match(stderr, reason);
  }
});

test('--against takes null for a key that does not apply, either form of an accent, and any spelling', (t) => {
  const tableOf = (name, string, more) => ({
    users: [name],
    rules: [{ string, model: name, answers: { [name]: 'yes' }, ...more }],
    routes: [],
  });
  const forms = ['Zoë'.normalize('NFC'), 'Zoë'.normalize('NFD')];
  const app = createApp(t, { 'app/abilities/post.js': ability('') });

  for (const [ours, theirs] of [forms, forms.toReversed()]) {
    app.project.write({
      'server.json': tableOf(theirs, 'read posts', {
        route: null,
        field: null,
      }),
    });
    app.makes(tableOf(ours, 'read post'));
    assert.match(app.run('--against', 'server.json').stdout, /server agrees/);

    app.run();
    app.project.write({
      'ACCESS.md': app.project.read('ACCESS.md').normalize('NFD'),
    });
    assert.equal(app.run('--check').status, 0);
  }
});

test('reads the ACCESS.md and the JSON of version 0.1.0', (t) => {
  const fixture = (name) =>
    fs.readFileSync(new URL(`fixtures/table-0.1.0/${name}`, import.meta.url));
  const app = createApp(t, {
    'ACCESS.md': fixture('ACCESS.md'),
    'server.json': fixture('table.json'),
  });
  const table = JSON.parse(fixture('table.json'));
  const { stdout } = app
    .makes(table)
    .run('--check', '--against', 'server.json');
  assert.match(
    stdout,
    /up to date\.\nThe server agrees\. Equal answers: 205\./,
  );

  table.rules[0].answers.guest = 'yes';
  assert.match(
    app.makes(table).run().stdout,
    /^Newly granted:\n {2}change roles account \(other\): guest \(no → yes\)\n\n(?!No longer|Other)/,
  );
});

test('--check fails when a field is newly granted', (t) => {
  const app = createApp(t);
  const withFields = (...fields) => ({
    ...TABLE,
    rules: fields.map((field) => ({
      ...rule('edit patient', 'no yes'),
      field,
    })),
  });
  app.makes(withFields(undefined, 'name')).run();
  assert.equal(app.run('--check').status, 0);

  const { status, stdout } = app
    .makes(withFields(undefined, 'name', 'clinicId'))
    .run('--check');
  assert.equal(status, 1);
  assert.match(
    stdout,
    /^Newly granted:\n {2}edit patient \[field clinicId\]: viewer/,
  );
});

test('a field that gains or loses its row is compared with the row for all fields', (t) => {
  const app = createApp(t);
  const withRows = (rows) => ({
    ...TABLE,
    rules: Object.entries(rows).map(([field, answers]) => ({
      ...rule('edit patient', answers),
      field,
    })),
  });
  app.makes(withRows({ '*': 'no yes', salary: 'no no' })).run();

  const { stdout } = app
    .makes(withRows({ '*': 'no yes', name: 'no yes' }))
    .run('--check');

  assert.match(
    stdout,
    /^Newly granted:\n {2}edit patient \[field salary\]: viewer \(no → yes\)\n\n/,
  );
});

test('lists rules that read a field, and attributes, that the table does not ask about', (t) => {
  const app = createApp(t, {
    'app/abilities/post.js': ability(`
      get isOpen() { return this.field !== 'id'; }
      get canDelete() { return this.isOpen; }
      get canExport() { return this.namespace === 'web'; }
      get canRead() { return this.namespace === this.field; }`),
    'app/templates/a.hbs':
      '{{can "export posts" namespace="a"}} {{can "read post" namespace="a"}}',
  });
  app.prints(printed(TABLE, 'a', [], [['read post', ['namespace', 'field']]]));
  const { stdout } = app.run();

  assert.match(stdout, /no rows for fields:\n {2}delete post\n\n/);
  assert.match(
    stdout,
    /but the table does not:\n {2}export post: namespace \(app\/templates\/a\.hbs:1\)\n\n/,
  );
});

test('a page at or below a hook that may refuse is never a plain yes', (t) => {
  const routeWith = (
    body,
    base = 'Route',
  ) => `import Route from '@ember/routing/route';
    import { service } from '@ember/service';
    import Staff from '../staff-route';
    import { requireAdmin } from '../guards';
    export default class extends ${base} { ${body} }`;
  const app = createApp(t, {
    'app/router.js': `Router.map(function () {
      this.route('jobs', function () { this.route('run'); this.route('flat', { resetNamespace: true }); });
    });`,
    'app/guards.js':
      "export function requireAdmin(can) { if (can.cannot('manage site')) throw new Error(); }",
    'app/staff-route.js':
      'export default class { afterModel() { this.session.requireAuthentication(); } }',
    'app/routes/application.js': routeWith(
      "beforeModel(it) { if (it.isOld) this.router.replaceWith('index'); this.can.protectRoutes(it, 'use site'); }",
    ),
    'app/routes/index.js': routeWith(
      "model() { return load().catch(() => this.router.transitionTo('gone')); }",
    ),
    'app/routes/jobs.js': routeWith(
      "beforeModel() { this.check(); } check() { if (this.can.cannot('list jobs')) leave(); }",
    ),
    'app/routes/admin.js': routeWith('model() { requireAdmin(this.can); }'),
    'app/services/gate-keeper.js':
      "export default class { admit() { if (!this.isOpen) this.router.replaceWith('index'); } }",
    'app/routes/gated.js': routeWith(
      '@service gateKeeper; beforeModel() { this.gateKeeper.admit(); }',
    ),
    'app/routes/staff.js': routeWith('', 'Staff'),
    'app/routes/old.js': `export default Route.extend({ redirect() { if (!this.me.isStaff) this.transitionTo('index'); } });`,
  });
  const names = ['index', 'jobs.run', 'flat', 'admin', 'staff', 'old', 'gated'];
  app.makes({ ...TABLE, routes: names.map((it) => route(it, 'no yes')) });

  assert.deepEqual(JSON.parse(app.run('--format', 'json').stdout).routes, [
    route('index', 'no yes'),
    route('jobs.run', 'no depends', ['list jobs (in a hook)']),
    route('flat', 'no depends', ['list jobs (in a hook)']),
    route('admin', 'no depends', ['manage site (in a hook)']),
    route('staff', 'no depends', ['a hook of staff']),
    route('old', 'no depends', ['a hook of old']),
    route('gated', 'no depends', ['a hook of gated']),
  ]);
});

test('routes: false gets one line that says why the routes are gone', (t) => {
  const app = createApp(t, { 'server.json': TABLE });
  app.run();
  app.makes({ ...TABLE, routes: [] });

  for (const args of [['--check'], ['--against', 'server.json']]) {
    const { status, stdout } = app.run(...args);
    assert.equal(status, 1);
    assert.deepEqual(stdout.match(/^ .*route.*/gm), [
      '  the app is built with routes: false, so its table has no routes',
    ]);
  }
});

test('a write that fails half way leaves the old file, and nothing else', async (t) => {
  const app = createApp(t);
  app.run();
  app.project.write({
    'node_modules/full-disk.cjs': `const fs = require('fs');
      const { writeFileSync } = fs;
      fs.writeFileSync = (file, text, options) => {
        writeFileSync(file, text.slice(0, 99), options);
        throw new Error('ENOSPC: no space left on device');
      };`,
  });
  const { status, output, touched } = await app.project.run(
    process.execPath,
    '--require',
    './node_modules/full-disk.cjs',
    path.join(repository, 'cli/bin.js'),
    'table',
  );

  assert.equal(status, 2);
  assert.match(output, /could not write .*as it was: ENOSPC/);
  assert.deepEqual(touched, ['node_modules/commands']);
});

test(
  'Ctrl-C leaves nothing in the temporary folder',
  { skip: process.platform === 'win32' },
  (t) => {
    const app = createApp(t).prints(
      [],
      `process.kill(process.ppid, 'SIGINT'); setTimeout(() => {}, 20_000);`,
    );
    const { status } = app.run();
    const build = JSON.parse(
      app.project.read('node_modules/commands').split('\n')[0],
    );

    assert.equal(status, 130);
    assert.ok(!fs.existsSync(path.dirname(build.at(-1))));
    assert.ok(!fs.existsSync(app.project.path('ACCESS.md')));
  },
);

test('bad arguments get the usage, and each option is in the reference', (t) => {
  const app = createApp(t);
  for (const args of [
    ['--chek'],
    ['--format', 'xml'],
    ['--timeout', 'x'],
    ['a', 'b'],
  ]) {
    const { status, stderr } = app.run(...args);
    assert.equal(status, 2);
    assert.match(stderr, /Usage: ember-abilities table/);
  }
  assert.match(app.run('nowhere').stderr, /has no package\.json/);

  const reference = fs.readFileSync(
    path.join(repository, 'docs/api.md'),
    'utf8',
  );
  for (const option of app.run('--help').stdout.match(/--[a-z]+/g))
    assert.ok(reference.includes(`\`${option}`), option);
});

test('the generator writes the test, in either language, and nothing else', async (t) => {
  for (const [flags, extension] of [
    [[], 'js'],
    [['--typescript'], 'ts'],
  ]) {
    const project = createProject(t);
    const { touched, output } = await project.ember(
      'g',
      'access-table',
      ...flags,
    );
    assert.deepEqual(touched, [
      `tests/acceptance/access-table-test.${extension}`,
    ]);
    assert.match(output, /npx ember-abilities table/);
  }
});
