// Compiles what the generators write against the built package, so dist/ has to exist.

import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { REPLACEMENTS } from '../../blueprints/ember-abilities-migrate/modules.js';
import { createProject, repository } from '../support/generator-project.mjs';

const installed = (name) => path.join(repository, 'node_modules', name);

// Each export that the migration counts on, as an ember-can app would name it.
const OLD_IMPORTS = [...REPLACEMENTS]
  .flatMap(([old, { names }]) => names.map((name) => [old, name]))
  .map(([old, name], i) => `export type { ${name} as E${i} } from '${old}';`)
  .join('\n');

test('generated and migrated TypeScript compiles, and a misspelt rule does not', async (t) => {
  const project = createProject(t, {
    'tsconfig.json': {
      compilerOptions: {
        strict: true,
        noImplicitOverride: true,
        noUnusedLocals: true,
        verbatimModuleSyntax: true,
        skipLibCheck: true,
        noEmit: true,
        target: 'es2022',
        module: 'esnext',
        moduleResolution: 'bundler',
        types: ['ember-source/types'],
      },
    },
    'app/old-imports.ts': OLD_IMPORTS,
    'tests/typos.ts': `import QUnit from 'qunit';
      // @ts-expect-error
      QUnit.assert.can('wirte post');
      // @ts-expect-error
      QUnit.assert.can('assign admin/sales-report');`,
  });
  for (const name of ['@types/qunit', 'ember-qunit', 'ember-source']) {
    project.link(`node_modules/${name}`, installed(name));
  }

  await project.ember('g', 'ember-abilities-migrate');
  await project.ember('g', 'ability', 'post', '--typescript');
  await project.ember(
    ...['g', 'ability', 'admin/sales-report', '--typescript'],
    ...['sign-in', 'assignToMe', '2fa', 'step-2'],
  );
  const { status, output } = await project.run(
    process.execPath,
    installed('typescript/bin/tsc'),
  );

  assert.equal(output, '');
  assert.equal(status, 0);
});
