import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import * as prettier from 'prettier';
import {
  addonFiles,
  createProject,
  manifest,
} from '../support/generator-project.mjs';

const TYPESCRIPT = { '.ember-cli': { isTypeScriptProject: true } };
const POD_PREFIX = {
  'config/environment.js':
    "module.exports = () => ({ podModulePrefix: 'my-app/pods' });",
};
const ADDON = addonFiles('.', 'my-addon', manifest({ name: 'my-addon' }));

async function assertFormatted(project, files) {
  for (const filepath of files) {
    const source = project.read(filepath);
    const options = { filepath, singleQuote: true };
    assert.equal(source, await prettier.format(source, options));
  }
}

describe('ember generate ability', { concurrency: 2 }, () => {
  test('writes a rule that denies by default, and a test of both answers', async (t) => {
    const project = createProject(t);
    const { touched } = await project.ember('generate', 'ability', 'post');

    assert.deepEqual(touched, [
      'app/abilities/post.js',
      'tests/unit/abilities/post-test.js',
    ]);
    assert.equal(
      project.read(touched[0]),
      `import { Ability } from 'ember-abilities';

export default class PostAbility extends Ability {
  get canWrite() {
    return this.hasPermission('post:write');
  }
}
`,
    );
    assert.match(
      project.read(touched[1]),
      /actAs\({ permissions: \['post:write'\] }\);\s+assert\.can\('write post'\);/,
    );
    assert.match(
      project.read(touched[1]),
      /actAs\({ permissions: \[\] }\);\s+assert\.cannot\('write post'\);/,
    );
    await assertFormatted(project, touched);
  });

  test('in a TypeScript app, registers a nested ability with the rules named', async (t) => {
    const project = createProject(t, TYPESCRIPT);
    const { touched } = await project.ember(
      ...['g', 'ability', 'Admin/salesReport', 'canEdit', 'sign-in'],
    );

    assert.deepEqual(touched, [
      'app/abilities/admin/sales-report.ts',
      'tests/unit/abilities/admin/sales-report-test.ts',
    ]);
    assert.equal(
      project.read(touched[0]),
      `import { Ability } from 'ember-abilities';

export default class AdminSalesReportAbility extends Ability {
  get canEdit(): boolean {
    return this.hasPermission('admin/sales-report:edit');
  }

  get canSignIn(): boolean {
    return this.hasPermission('admin/sales-report:sign-in');
  }
}

declare module 'ember-abilities' {
  interface AbilityRegistry {
    'admin/sales-report': AdminSalesReportAbility;
  }
}
`,
    );
    assert.deepEqual(project.read(touched[1]).match(/assert\.can\(.*\)/g), [
      "assert.can('edit admin/sales-report')",
      "assert.can('sign-in admin/sales-report')",
    ]);
    await assertFormatted(project, touched);
  });

  for (const [title, files, flags, ability, unitTest] of [
    [
      '--typescript in a JavaScript app',
      { '.ember-cli': { isTypeScriptProject: false } },
      ['--typescript'],
      'app/abilities/post.ts',
      'tests/unit/abilities/post-test.ts',
    ],
    [
      '--no-typescript in a TypeScript app',
      TYPESCRIPT,
      ['--no-typescript'],
      'app/abilities/post.js',
      'tests/unit/abilities/post-test.js',
    ],
    [
      'a Vite app with an app.ts and no .ember-cli',
      {
        'app/app.ts': '',
        'package.json': manifest({
          type: 'module',
          devDependencies: { '@embroider/vite': '*' },
        }),
        'node_modules/@embroider/vite/package.json': { version: '1.0.0' },
      },
      [],
      'app/abilities/post.ts',
      'tests/unit/abilities/post-test.ts',
    ],
    [
      '--pod',
      {},
      ['--pod'],
      'app/post/ability.js',
      'tests/unit/post/ability-test.js',
    ],
    [
      'usePods with a podModulePrefix',
      { ...POD_PREFIX, '.ember-cli': { usePods: true } },
      [],
      'app/pods/post/ability.js',
      'tests/unit/pods/post/ability-test.js',
    ],
  ]) {
    test(`follows ${title}`, async (t) => {
      const project = createProject(t, files);
      const { touched } = await project.ember('g', 'ability', 'post', ...flags);

      assert.deepEqual(touched, [ability, unitTest]);
    });
  }

  test('in an addon, adds a re-export, and destroy removes all three', async (t) => {
    const project = createProject(t, ADDON);
    const before = project.snapshot();
    const { touched } = await project.ember('g', 'ability', 'post', '-ts');

    assert.deepEqual(touched, [
      'addon/abilities/post.ts',
      'app/abilities/post.js',
      'tests/unit/abilities/post-test.ts',
    ]);
    assert.match(project.read(touched[1]), /from 'my-addon\/abilities\/post'/);

    await project.ember('destroy', 'ability', 'post');
    assert.deepEqual(project.snapshot(), before);
  });

  test("puts an addon's pod where its re-export looks for it", async (t) => {
    const project = createProject(t, { ...ADDON, ...POD_PREFIX });
    const { touched } = await project.ember('g', 'ability', 'post', '--pod');

    assert.deepEqual(touched.slice(0, 2), [
      'addon/post/ability.js',
      'app/pods/post/ability.js',
    ]);
    assert.match(project.read(touched[1]), /from 'my-addon\/post\/ability'/);
  });

  test('with --in-repo-addon, writes into that addon', async (t) => {
    const project = createProject(t, {
      ...addonFiles('lib/blog', 'blog'),
      'package.json': manifest({ 'ember-addon': { paths: ['lib/blog'] } }),
    });
    const { touched } = await project.ember(
      ...['g', 'ability', 'post', '--in-repo-addon', 'blog'],
    );

    assert.deepEqual(touched, [
      'lib/blog/addon/abilities/post.js',
      'lib/blog/app/abilities/post.js',
      'tests/unit/abilities/post-test.js',
    ]);
    assert.match(project.read(touched[1]), /from 'blog\/abilities\/post'/);
  });

  test('with --in, the test registers the class, which the app cannot see', async (t) => {
    const project = createProject(t, addonFiles('lib/blog', 'blog'));
    const { touched } = await project.ember(
      ...['g', 'ability', 'post', '--in', 'lib/blog'],
    );

    assert.deepEqual(touched, [
      'lib/blog/addon/abilities/post.js',
      'tests/unit/abilities/post-test.js',
    ]);
    assert.match(
      project.read(touched[1]),
      /import PostAbility from 'blog\/abilities\/post';[^]+register\('ability:post', PostAbility\)/,
    );
    await assertFormatted(project, touched);
  });

  test('with --dry-run, names the files and changes none', async (t) => {
    const project = createProject(t, {
      'package.json': manifest({ scripts: { 'lint:fix': 'echo > linted' } }),
    });
    const { output, touched } = await project.ember(
      ...['g', 'ability', 'post', '--dry-run'],
    );

    assert.match(output, /create app.abilities.post\.js/);
    assert.deepEqual(touched, []);
  });

  test('asks before it overwrites an ability', async (t) => {
    const project = createProject(t, { 'app/abilities/post.js': '// mine\n' });
    const { output } = await project.tryEmber('g', 'ability', 'post');

    assert.match(output, /Overwrite app.abilities.post\.js\?/);
    assert.equal(project.read('app/abilities/post.js'), '// mine\n');
  });

  for (const [title, args, message] of [
    [
      'a second file for one ability',
      ['g', 'ability', 'post', '--typescript'],
      /app.abilities.post\.js already exists.* --no-typescript/,
    ],
    [
      'a name that leaves the project',
      ['g', 'ability', '../../../outside'],
      /"..\/..\/..\/outside" is not a valid ability name/,
    ],
    [
      'to destroy a file that is no ability',
      ['destroy', 'ability', '../app'],
      /"..\/app" is not a valid ability name/,
    ],
    [
      'a bad rule after a good one',
      ['g', 'ability', 'comment', 'write', "it's"],
      /"it's" is not a valid rule name/,
    ],
  ]) {
    test(`refuses ${title}`, async (t) => {
      const project = createProject(t, {
        'app/app.js': '',
        'app/abilities/post.js': '',
      });
      const { status, output, touched } = await project.tryEmber(...args);

      assert.equal(status, 1);
      assert.match(output, message);
      assert.doesNotMatch(output, /Stack Trace/);
      assert.deepEqual(touched, []);
    });
  }
});

describe('ember generate ability-test', () => {
  test('writes the test alone', async (t) => {
    const project = createProject(t);
    const { touched } = await project.ember(
      'g',
      'ability-test',
      'post',
      'edit',
    );

    assert.deepEqual(touched, ['tests/unit/abilities/post-test.js']);
    assert.match(project.read(touched[0]), /assert\.can\('edit post'\)/);
  });
});

describe('ember destroy ability', () => {
  test('with a language flag, spares files in the other language', async (t) => {
    const project = createProject(t, {
      'app/abilities/post.js': '',
      'tests/unit/abilities/post-test.ts': '',
    });
    const { touched } = await project.ember('d', 'ability', 'post', '-ts');

    assert.deepEqual(touched, ['tests/unit/abilities/post-test.ts']);
  });
});

describe('the install blueprint', { concurrency: 2 }, () => {
  test('prints the next steps and changes nothing', async (t) => {
    const project = createProject(t, {
      'package.json': manifest({ scripts: { 'lint:fix': 'echo > linted' } }),
    });
    const { output, touched } = await project.ember('g', 'ember-abilities');

    assert.match(output, /ember install ember-inflector/);
    assert.match(output, /ember generate ability post/);
    assert.doesNotMatch(output, /ember-can/);
    assert.deepEqual(touched, []);
  });

  test('points an ember-can app at the migration', async (t) => {
    const project = createProject(t, {
      'package.json': manifest({
        dependencies: { 'ember-can': '*', 'ember-inflector': '*' },
      }),
    });
    const { output } = await project.ember('g', 'ember-abilities');

    assert.match(output, /ember generate ember-abilities-migrate/);
    assert.doesNotMatch(output, /ember-inflector/);
  });
});
