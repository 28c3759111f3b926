// What the migration does about an app as a whole: its Ember, its resolver, its service, its packages.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, before, describe, test } from 'node:test';
import {
  addonFiles,
  createProject,
  manifest,
  repository,
} from '../support/generator-project.mjs';

const MIGRATE = ['generate', 'ember-abilities-migrate'];
const OLD = "import { Ability } from 'ember-can';\n";
const APP = `import Application from '@ember/application';
import Resolver from 'ember-resolver';

export default class App extends Application {
  Resolver = Resolver;
}
`;

const asyncRulesIn = (output) =>
  [...output.matchAll(/(\w+) looks async/g)].map(([, rule]) => rule);

describe('an Ember that is too old', () => {
  const installed = (version) => ({
    'package.json': manifest({ devDependencies: { 'ember-source': '*' } }),
    ...addonFiles('node_modules/ember-source', 'ember-source', { version }),
    'app/abilities/post.js': OLD,
  });

  for (const version of ['3.28.12', '4.8.6']) {
    test(`${version} is refused before anything is written`, async (t) => {
      const project = createProject(t, installed(version));
      const { status, output, touched } = await project.tryEmber(...MIGRATE);

      assert.deepEqual(touched, []);
      assert.equal(status, 1);
      assert.ok(
        output.includes(`Ember 4.12 or later, and this app has ${version}`),
        output,
      );
    });
  }

  test('is known by package.json if it is not installed', async (t) => {
    const project = createProject(t, {
      'package.json': manifest({
        devDependencies: { 'ember-source': '~3.28.8' },
      }),
      'app/abilities/post.js': OLD,
    });
    const { output, touched } = await project.tryEmber(...MIGRATE);

    assert.deepEqual(touched, []);
    assert.match(output, /this app has 3\.28\.8/);
  });

  test('4.12 is not', async (t) => {
    const project = createProject(t, installed('4.12.0'));
    const { touched } = await project.ember(...MIGRATE);

    assert.deepEqual(touched, ['app/abilities/post.js']);
  });
});

describe('an app whose ember-can set the resolver up', () => {
  const IMPORT = "import { extendResolver } from 'ember-abilities/classic';";
  const engine = (resolver, added = []) =>
    [
      'import Engine from "ember-engines/engine"',
      'import Resolver from "ember-resolver"',
      ...added,
      `export default Engine.extend({ ${resolver} })`,
    ].join('\r\n');
  const packageJson = (...added) =>
    [
      '{ "name": "my-app", "devDependencies": {',
      '\t"ember-abilities": "*",',
      ...added,
      '\t"ember-can": "^4.2.0",',
      '\t"ember-cli": "*"',
      '} }',
    ].join('\n');

  const project = createProject(
    { after },
    {
      'package.json': packageJson(),
      ...addonFiles('node_modules/ember-inflector', 'ember-inflector', {
        version: '4.0.3',
      }),
      'node_modules/ember-inflector/addon/lib/system/inflections.js':
        'export default { singular: [], irregularPairs: [], uncountable: [] };',
      ...addonFiles('node_modules/ember-resolver', 'ember-resolver'),
      'node_modules/ember-resolver/addon/index.js':
        'export default class { pluralizedTypes = {}; }',
      'app/app.js': APP,
      'lib/shop/addon/engine.js': engine('Resolver,'),
      'lib/till/addon/engine.js': engine('Resolver: Resolver.extend()'),
      'tests/unit/post-test.js': "this.owner.lookup('ability:post');",
    },
  );
  let first, second;

  before(async () => {
    first = await project.ember(...MIGRATE);
    second = await project.ember(...MIGRATE);
  });

  test('gets extendResolver, for its own lookups', () => {
    assert.equal(
      project.read('app/app.js'),
      `import Application from '@ember/application';
import Resolver from 'ember-resolver';
${IMPORT}

export default class App extends Application {
  Resolver = extendResolver(Resolver);
}
`,
    );
  });

  test('in its engines too, in the style of each file', () => {
    const added = ['import { extendResolver } from "ember-abilities/classic"'];

    assert.equal(
      project.read('lib/shop/addon/engine.js'),
      engine('Resolver: extendResolver(Resolver),', added),
    );
    assert.equal(
      project.read('lib/till/addon/engine.js'),
      engine('Resolver: extendResolver(Resolver.extend())', added),
    );
  });

  test('keeps the old ember-inflector that ember-can brought into the build', () => {
    assert.equal(
      project.read('package.json'),
      packageJson('\t"ember-inflector": "^4.0.3",'),
    );
  });

  test('needs no person, and no second run', () => {
    assert.match(first.output, /Found nothing that needs a person/);
    assert.deepEqual(second.touched, []);
    assert.match(second.output, /Found nothing that needs a person/);
  });

  test('is told if its resolver cannot be found', async (t) => {
    const { output } = await createProject(t, {
      'app/app.js': "export { default } from 'company/app';",
      'tests/unit/post-test.js': '\nthis.owner.lookup(`ability:${name}`);',
    }).ember(...MIGRATE);

    assert.match(output, /post-test\.js:2: .*extendResolver/);
  });
});

describe('the report', () => {
  const project = createProject(
    { after },
    {
      'app/app.js': APP,
      'app/abilities/post.js': `${OLD}import { alias } from '@ember/object/computed';
        export default class extends Ability {
          async asyncCount() {}
          get canDelete() { return this.asyncCount() == 1; }
          get canCount() { return this.model.kind === 'asyncCount'; }
          get canLog() { this.asyncCount().then(log); return true; }
          get canShare() { const count = this.asyncCount(); return this.isMine && count; }
          @alias('canShare') canSend;
          get canPost() { return this.get('canSend'); }
        }`,
      'app/abilities/quota.js': '',
      'app/abilities/quotum.js': '',
      'app/initializers/plurals.js':
        "Inflector.inflector.irregular('quota', 'quotas');",
      '../fonts/loader.js': 'load();',
      '../tool.js': 'run();',
    },
  );
  let output, touched;

  before(async () => {
    project.link('public/fonts', project.path('../fonts'));
    project.link('tool.js', project.path('../tool.js'));
    project.link('gone.js', project.path('../gone.js'));
    ({ output, touched } = await project.ember(...MIGRATE));
  });

  test('calls a rule async only if it gives a promise', () => {
    assert.deepEqual(asyncRulesIn(output), ['canShare', 'canSend', 'canPost']);
  });

  test('lists no link that has nothing to do with ember-can', () => {
    assert.doesNotMatch(output, /fonts|tool\.js|gone\.js/);
  });

  test("goes by the app's own plurals", () => {
    assert.doesNotMatch(output, /quot/);
  });

  test('adds no extendResolver where nothing looks an ability up', () => {
    assert.deepEqual(touched, ['app/abilities/post.js']);
  });

  test('tells how to leave the guards out', () => {
    assert.match(output, /ember-cli-build\.js.*routes: false/);
  });

  test('ends with the checker', () => {
    assert.match(output, /npx ember-abilities check\s*$/);
  });
});

describe('an app that overrides can()', () => {
  const migrated = (t, method) =>
    createProject(t, {
      'app/abilities/post.js': `${OLD}export default class extends Ability { async canEdit() {} }`,
      'app/services/abilities.js': `import Service from 'ember-can/services/abilities';
        export default class extends Service { ${method} }`,
    }).ember(...MIGRATE);

  for (const method of [
    'async can(string) { return !!(await this.valueFor(string)); }',
    'can(string) { return this.valueFor(string); }',
    'can(string) { return this.#ask(string); } #ask(it) { return this.valueFor(it).then(Boolean); }',
    'can(string) { const it = this.ask(string); return it instanceof Promise ? it : !!it; }',
  ]) {
    test(`is not told that it took promises for a yes: ${method}`, async (t) => {
      const { output } = await migrated(t, method);

      assert.deepEqual(asyncRulesIn(output), []);
      assert.match(
        output,
        /services\/abilities\.js:2: This can\(\) may return a promise/,
      );
    });
  }

  test('is told so if it gives booleans', async (t) => {
    const { output } = await migrated(
      t,
      'can(...args) { return this.isAdmin || super.can(...args); }',
    );

    assert.deepEqual(asyncRulesIn(output), ['canEdit']);
    assert.doesNotMatch(output, /may return a promise/);
  });
});

describe('a monorepo under pnpm', () => {
  const STORE = '../node_modules/.pnpm/ember-abilities/node_modules';
  const project = createProject(
    { after },
    {
      'package.json': manifest({ devDependencies: { shared: 'workspace:*' } }),
      ...addonFiles('../shared', 'shared', {
        dependencies: { 'ember-can': '*' },
      }),
    },
  );

  before(() => {
    const { files, dependencies } = JSON.parse(
      fs.readFileSync(path.join(repository, 'package.json'), 'utf8'),
    );
    const copy = project.path(`${STORE}/ember-abilities`);
    for (const file of [...files, 'package.json']) {
      fs.cpSync(path.join(repository, file), path.join(copy, file), {
        recursive: true,
      });
    }
    for (const name of [...Object.keys(dependencies), 'ember-inflector']) {
      project.link(
        `${STORE}/${name}`,
        path.join(repository, 'node_modules', name),
      );
    }
    fs.rmSync(project.path('node_modules/ember-abilities'));
    project.link('node_modules/ember-abilities', copy);
    project.link('node_modules/shared', project.path('../shared'));
  });

  test('is told which package is next, and to add no peer that it has', async () => {
    const { output, touched } = await project.ember(...MIGRATE);

    assert.match(
      output,
      /addon shared depends on .* Migrate \.\.\/shared next/,
    );
    assert.doesNotMatch(output, /ember-inflector/);
    assert.deepEqual(touched, []);
  });

  test('is not told to add it on install either', async () => {
    const { output } = await project.ember('generate', 'ember-abilities');

    assert.match(output, /Write your first ability/);
    assert.doesNotMatch(output, /ember-inflector/);
  });
});

describe("a service's own member that ours now has too", () => {
  const service = (names) => `import Base from 'ember-can/services/abilities';
    export default class extends Base {\n${names.map((it) => `${it} = 1;`).join('\n')}\n}`;

  test('is listed in TypeScript, where it may stop the build', async (t) => {
    const ours = ['checks/base-service', 'services/can'].flatMap((file) =>
      [
        ...fs
          .readFileSync(path.join(repository, `dist/${file}.d.ts`), 'utf8')
          .replace(/^interface [^]*/m, '')
          .matchAll(/^ {4}(?:get |readonly )?(?!set )(\w+)[(<:?]/gm),
      ].map(([, name]) => name),
    );
    const old = ['can', 'cannot', 'parse', 'valueFor', 'abilityFor'];
    const added = [...new Set(ours)].filter((name) => !old.includes(name));
    assert.ok(added.includes('lastDenial'));

    const project = createProject(t, {
      'app/services/abilities.ts': service([...added, 'team']),
    });
    const { output } = await project.ember(...MIGRATE);
    const listed = output.matchAll(/abilities\.ts:\d+: .* its own (\w+)\./g);
    assert.deepEqual(
      [...listed].map(([, name]) => name),
      added,
    );
  });

  test('is listed in JavaScript too if the addon uses that name, as are those of abilities and the session', async (t) => {
    const project = createProject(t, {
      'app/services/abilities.js': service(['lastDenial', 'pick']),
      'app/services/session.js':
        'export default class extends Session {\nexpire() {}\ntenantKey = 1;\nother = 1;\n}',
      'app/abilities/base.js': `import { Ability } from 'ember-can';
        export default class extends Ability {\nallows() {}\nisUser = true;\n}`,
      'app/abilities/post.js':
        "import Base from './base';\nexport default class extends Base {}",
    });
    const { output } = await project.ember(...MIGRATE);
    assert.deepEqual(output.match(/\w+\.js:\d+(?=: .*Rename yours)/g), [
      ...['base.js:3', 'base.js:4'],
      ...['abilities.js:3', 'abilities.js:4'],
      ...['session.js:2', 'session.js:3'],
    ]);
  });

  test('is not listed in JavaScript, where it keeps working', async (t) => {
    const project = createProject(t, {
      'app/services/abilities.js': service(['user']),
    });
    const { output } = await project.ember(...MIGRATE);
    assert.match(output, /Found nothing that needs a person/);
  });
});

test('a Node that is too old is refused before anything is written', async (t) => {
  const project = createProject(t, {
    'app/abilities/post.js': OLD,
    'node-16.cjs':
      "Object.defineProperty(process.versions, 'node', { value: '16.20.2' });",
  });
  const [node, ...args] = project.emberCommand(...MIGRATE);
  const { output, touched } = await project.run(
    node,
    '-r',
    './node-16.cjs',
    ...args,
  );

  assert.match(output, /needs Node 18 or later, and is running on 16\.20\.2/);
  assert.deepEqual(touched, []);
});

test('the step for routes: false repeats no key that the build has', async (t) => {
  for (const [options, step] of [
    [
      "{ '@embroider/macros': { setConfig: { store: {} } } }",
      /ember-cli-build\.js, add to the existing setConfig: 'ember-abilities': \{ routes: false \}$/m,
    ],
    [
      "{ '@embroider/macros': { setOwnConfig: {} } }",
      /add to the existing '@embroider\/macros': setConfig: \{ 'ember-abilities'/,
    ],
  ]) {
    const project = createProject(t, {
      'ember-cli-build.js': `module.exports = (it) => new EmberApp(it, ${options});`,
    });
    assert.match((await project.ember(...MIGRATE)).output, step);
  }
});
