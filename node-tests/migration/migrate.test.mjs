import assert from 'node:assert/strict';
import fs from 'node:fs';
import { after, before, describe, test } from 'node:test';
import {
  addonFiles,
  createProject,
  manifest,
} from '../support/generator-project.mjs';

const MIGRATE = ['generate', 'ember-abilities-migrate'];
const OLD = "import { Ability } from 'ember-can';\n";
const NEW = "import { Ability } from 'ember-abilities/classic';\n";

// In these sources, "§" stands for a specifier that must change from ember-can to its replacement.
const REWRITTEN = {
  'app/imports.js': `import { Ability, CanMixin as Mixin, computed } from '§';
    import * as everything from "§";
    import '§';
    export { CanService, extendResolver as default } from '§';
    export * from '§';
    export * as all from '§';`,
  'app/calls.js': `const { Ability } = require('§');
    const Service = importSync("§").CanService;
    const { CanHelper } = await import(/* lazily */ '§');
    import(\`§\`).then(use);`,
  'app/types.ts': `import type { Ability } from '§';
    import { type CanService } from '§';
    import can = require('§');
    export type { CannotHelper } from '§';
    type Module = typeof import('§');
    let ability = <import('§').Ability>make();
    declare module '§' { interface Ability { extra: string } }`,
  'types/uses.d.ts': `import { Ability } from '§';
    export const ability: Ability;
    export function make(): Ability;`,
  'app/mentions.js': `// import { Ability } from 'ember-can';
    /* require('ember-can') */
    import canvas from 'ember-canvas';
    import local from './ember-can';
    import { Ability } from '§'; // was 'ember-can'
    const text = "import { Ability } from 'ember-can'";
    const more = \`require('ember-can')\`;
    const pattern = /from 'ember-can'/;`,
  'app/windows.js': `\uFEFF// é 😀\r\nimport {Ability}   from  "§"\r\n\r\n\tuse( Ability )`,
  'app/legacy-decorators.js': `import { Ability } from '§';
    @classic
    export default class extends Ability {
      @computed('a').readOnly() get b() {}
    }`,
  'app/standard-decorators.js': `import { Ability } from '§';
    export @tagged class A extends Ability { @tracked accessor a; }`,
  'app/components/card.gjs': `// 日本語 😀
    const Note = <template>😀 é import { Ability } from 'ember-can'; \` \${</template>;
    import { CanHelper } from '§';
    export default class {
      count = 1
      <template>it's 😀</template>
      load() { return import('§'); }
    }`,
  'app/components/card.gts': [
    '\uFEFF// é 😀',
    "import type { Ability } from '§';",
    'export const A = <template>',
    '  😀',
    '</template> satisfies TOC<{ Args: { a: Ability } }>;',
    "export { CanHelper } from '§';",
    '<template>é</template>',
  ].join('\r\n'),
  'app/components/coverage/dist/index.js': "import '§';",
  'addon/index.mjs': "import '§';",
  'tests/unit/post-test.js': "import '§';",
  'lib/blog/addon/engine.js': "import '§';",
  '.storybook/preview.js': "import '§';",
};

const SUBPATHS = [
  ['Default', 'ability', 'classic/ability'],
  ['{ ability }', 'computed', 'computed'],
  ['Default', 'helpers/can', 'classic/helpers/can'],
  ['Default', 'helpers/cannot', 'classic/helpers/cannot'],
  ['Default', 'services/abilities', 'services/abilities'],
  ['Default', 'services/can', 'services/can'],
  ['type Default', 'template-registry', 'template-registry'],
];

const SKIPPED = [
  'node_modules/other/index.js',
  'lib/blog/node_modules/other/index.js',
  'dist/assets/app.js',
  'tmp/app.js',
  '.git/hooks/hook.js',
  'README.md',
];

const ORDERED_ADDON = (name) =>
  `{\r\n\t"name": "blog", "description": "ember-can", "keywords": ["ember-can"],\r\n\t"ember-addon": {"after": ["a",  "${name}", "ember-canvas"], "before":"${name}"}\r\n}`;

const fill = (source, specifier) => source.replaceAll('§', specifier);
const subpathFile = (path) => `app/subpaths/${path}.ts`;

/** The report's lines under "Needs a person". */
function notesIn(output) {
  const section = /^Needs a person:\n([^]*?)\n\n/m.exec(output)?.[1] ?? '';
  return section.split('\n').flatMap((line) => line.slice(4) || []);
}

/** A project for a whole suite, because each run of `ember` takes a second. */
function suiteProject(files) {
  return createProject({ after }, files);
}

describe('ember-abilities-migrate rewrites', () => {
  const files = {
    'package.json': manifest({
      scripts: { 'lint:fix': 'echo > linted' },
      devDependencies: { 'ember-can': '*' },
    }),
    'lib/blog/package.json': ORDERED_ADDON('ember-can'),
  };
  const expected = ['lib/blog/package.json'];
  for (const [file, source] of Object.entries(REWRITTEN)) {
    files[file] = fill(source, 'ember-can');
    expected.push(file);
  }
  for (const [names, path] of SUBPATHS) {
    files[subpathFile(path)] = `import ${names} from 'ember-can/${path}';`;
    expected.push(subpathFile(path));
  }
  for (const file of SKIPPED) files[file] = OLD;
  expected.sort();

  const project = suiteProject(files);
  let dryRun, first, second;

  before(async () => {
    fs.chmodSync(project.path('addon/index.mjs'), 0o775);
    dryRun = await project.ember(...MIGRATE, '--dry-run');
    first = await project.ember(...MIGRATE);
    second = await project.ember(...MIGRATE);
  });

  for (const [file, source] of Object.entries(REWRITTEN)) {
    test(`the specifiers in ${file}, and no other byte`, () => {
      assert.equal(project.read(file), fill(source, 'ember-abilities/classic'));
    });
  }

  for (const [names, path, replacement] of SUBPATHS) {
    test(`ember-can/${path}`, () => {
      assert.equal(
        project.read(subpathFile(path)),
        `import ${names} from 'ember-abilities/${replacement}';`,
      );
    });
  }

  test('ember-addon.after and before, and no other byte', () => {
    assert.equal(
      project.read('lib/blog/package.json'),
      ORDERED_ADDON('ember-abilities'),
    );
  });

  test('no dependency or build output, and does not run lint:fix', () => {
    assert.deepEqual(first.touched, expected);
  });

  test(
    "and keeps a file's mode",
    { skip: process.platform === 'win32' },
    () => {
      const { mode } = fs.statSync(project.path('addon/index.mjs'));
      assert.equal(mode & 0o777, 0o775);
    },
  );

  test('and says what it did and what comes next', () => {
    const list = expected.map((file) => `  - ${file}\n`).join('');

    assert.ok(
      first.output.includes(`Rewrote ${expected.length} files:\n${list}`),
    );
    assert.deepEqual(notesIn(first.output), []);
    assert.match(first.output, /Remove ember-can from package\.json/);
  });

  test('nothing with --dry-run, which lists the same files', () => {
    const listIn = ({ output }) => / \d+ files:\n[^]*?\n\n/.exec(output)[0];

    assert.deepEqual(dryRun.touched, []);
    assert.match(dryRun.output, /Would rewrite/);
    assert.equal(listIn(dryRun), listIn(first));
  });

  test('nothing the second time', () => {
    assert.deepEqual(second.touched, []);
    assert.match(second.output, /Nothing to rewrite/);
  });
});

describe('ember-abilities-migrate lists for a person', () => {
  const LEFT = {
    'app/private.js': [
      "import normalize from 'ember-can/-private/normalize';",
      /:1: "ember-can\/-private\/normalize" has no counterpart/,
    ],
    'app/default.js': [
      "\nimport Can, { Ability } from 'ember-can';",
      /:2: .* has no export named default/,
    ],
    'app/default-re-export.js': [
      "export { default } from 'ember-can';",
      /:1: .* has no export named default/,
    ],
    'app/default-required.js': [
      "use(require('ember-can').default);",
      /:1: .* has no export named default/,
    ],
    'app/unknown-name.js': [
      "const { Other } = await import('ember-can');",
      /:1: .* has no export named Other/,
    ],
    'app/computed-path.js': [
      'import(`ember-can/helpers/${name}`);',
      /:1: "ember-can\/helpers\/" is not a plain import/,
    ],
    'app/macro.js': [
      "dependencySatisfies('ember-can', '*');",
      /:1: "ember-can" is not a plain import/,
    ],
    'app/jsdoc.js': [
      "/** @type {import('ember-can').Ability} */\nlet ability;",
      /:1: This comment takes types from ember-can/,
    ],
    'app/broken.js': [`${OLD}{{`, /: Left as it was: Unexpected token/],
    'app/broken.gjs': [`${OLD}<template>`, /: Left as it was: Parse Error/],
    'app/latin1.js': [
      Buffer.from(`${OLD}// café`, 'latin1'),
      /: Left as it was: it is not saved as UTF-8/,
    ],
    'app/utf16.js': [
      Buffer.from(`\uFEFF${OLD}`, 'utf16le'),
      /: Left as it was: it is not saved as UTF-8/,
    ],
    'tsconfig.json': [
      '{\n// types\n"compilerOptions": { "types": ["ember-can/x"], } }',
      /:3: Remove "ember-can\/x" from types/,
    ],
  };

  const project = suiteProject({
    ...Object.fromEntries(
      Object.entries(LEFT).map(([file, [source]]) => [file, source]),
    ),
    'package.json': manifest({
      devDependencies: { 'old-addon': '*' },
      'ember-addon': { paths: ['lib/blog'] },
    }),
    ...addonFiles('node_modules/old-addon', 'old-addon', {
      peerDependencies: { 'ember-can': '*' },
    }),
    ...addonFiles('lib/blog', 'blog', {
      peerDependencies: { 'ember-can': '*' },
    }),
    'config/environment.js':
      "module.exports = () => ({ podModulePrefix: 'my-app/pods' });",
    'types/ember-can.d.ts':
      "declare module 'ember-can' { export class Ability {} }",
    'app/mixed.js': `${OLD}import 'ember-can/utils/normalize';`,
    'app/unrelated-and-broken.js': 'class {',
    'app/abilities/post.js': `${OLD}export default class extends Ability {
      async canPublish() {}
      canArchive = async () => {};
      get canShare() { return this.model.blog.then((blog) => blog.isOpen); }
      get canPin() { return this.canMove; }
      get canMove() { return this.#ask(); }
      async #ask() {}
      get canWrite() { return this.isMine; }
      async cancel() {}
    }`,
    'app/abilities/comment.js': `export default Base.extend({
      canEdit: computed(function () { return RSVP.resolve(false); }),
      canRead: true,
    });`,
    'app/abilities/native.js': `import { Ability } from 'ember-abilities';
      export default class extends Ability { async canPublish() {} }`,
    'app/abilities/posts.js': '',
    'app/abilities/settings.js': '',
    'app/abilities/admin/comments.js': '',
    'app/abilities/category.ts': '',
    'app/pods/categories/ability.js': '',
    'app/abilities/person.js': '',
    'app/abilities/people.js': '',
    '../shared/outside.js': OLD,
  });
  let first, second;

  const notesOn = (file) =>
    notesIn(first.output).filter((note) => note.startsWith(`${file}:`));
  const assertOneNote = (file, pattern) => {
    assert.equal(notesOn(file).length, 1, first.output);
    assert.match(notesOn(file)[0], pattern);
  };

  before(async () => {
    project.link('app/shared', project.path('../shared'));
    project.link('app/loop', project.root);
    first = await project.ember(...MIGRATE);
    second = await project.ember(...MIGRATE);
  });

  for (const [file, [, pattern]] of Object.entries(LEFT)) {
    test(`${file}, and leaves it`, () => {
      assertOneNote(file, pattern);
      assert.ok(!first.touched.includes(file));
    });
  }

  test('the one import in a file that it cannot rewrite', () => {
    assertOneNote('app/mixed.js', /:2: .* has no counterpart/);
    assert.ok(project.read('app/mixed.js').startsWith(NEW));
  });

  test('async rules, direct or not', () => {
    const rules = notesIn(first.output).flatMap(
      (note) => /^app\/abilities\/(.*) looks async/.exec(note)?.[1] ?? [],
    );

    assert.deepEqual(rules, [
      'comment.js:2: canEdit',
      'post.js:3: canPublish',
      'post.js:4: canArchive',
      'post.js:5: canShare',
      'post.js:6: canPin',
      'post.js:7: canMove',
    ]);
  });

  test('abilities under both a singular and a plural name', () => {
    const pairs = notesIn(first.output).flatMap((note) => {
      const match = /^(.*): Strings that end.* asked (.*)\. Merge/.exec(note);
      return match ? [match.slice(1)] : [];
    });

    assert.deepEqual(pairs, [
      ['app/abilities/people.js', 'app/abilities/person.js'],
      ['app/abilities/posts.js', 'app/abilities/post.js'],
      ['app/pods/categories/ability.js', 'app/abilities/category.ts'],
    ]);
  });

  test('types written for ember-can, which would hide ours', () => {
    assertOneNote('types/ember-can.d.ts', /hides the types/);
  });

  test('addons that still depend on ember-can', () => {
    assertOneNote('package.json', /The addon old-addon depends on ember-can/);
    assertOneNote('lib/blog/package.json', /under peerDependencies/);
  });

  test('a link out of the project, which it does not follow', () => {
    assertOneNote('app/shared', /not followed/);
    assert.deepEqual(notesOn('app/loop'), []);
    assert.equal(project.read('../shared/outside.js'), OLD);
  });

  test('no file that has nothing to do with ember-can', () => {
    assert.deepEqual(notesOn('app/unrelated-and-broken.js'), []);
  });

  test('the same things the second time', () => {
    assert.deepEqual(notesIn(second.output), notesIn(first.output));
  });
});

describe('ember-abilities-migrate, when a file resists', () => {
  const isWindows = process.platform === 'win32';

  test(
    'leaves it whole if the write stops half way',
    { skip: isWindows },
    async (t) => {
      const project = createProject(t, {
        'app/large.js': OLD + '// padding\n'.repeat(100_000),
        'app/small.js': OLD,
      });
      // A limit on file size fails a write as a full disk does.
      const { output, touched } = await project.run(
        ...['sh', '-c', 'ulimit -f 256 && exec "$@"', 'sh'],
        ...project.emberCommand(...MIGRATE),
      );

      assert.match(output, /app\/large\.js: Left as it was: EFBIG/);
      assert.deepEqual(touched, ['app/small.js']);
    },
  );

  test('leaves it if it is read-only', async (t) => {
    const project = createProject(t, { 'app/locked.js': OLD });
    fs.chmodSync(project.path('app/locked.js'), 0o444);
    const { output, touched } = await project.ember(...MIGRATE);

    assert.match(output, /app\/locked\.js: Left as it was: it is read-only/);
    assert.deepEqual(touched, []);
  });
});
