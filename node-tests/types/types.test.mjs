// These compile against dist/*.d.ts, which the package's own name resolves to.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';

const ts = createRequire(import.meta.url)('typescript');
const here = path.dirname(fileURLToPath(import.meta.url));

test('TypeScript and Glint accept the right cases and refuse the wrong ones', () => {
  const { status, stdout, stderr } = spawnSync(
    path.join(here, '../../node_modules/.bin/ember-tsc'),
    ['--project', here],
    { encoding: 'utf8' },
  );
  assert.equal(stdout + stderr, '');
  assert.equal(status, 0);
});

/** A language service over one file that exists only in memory. */
function openFile(source) {
  const file = path.join(here, 'in-memory.ts');
  const options = {
    strict: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    types: ['ember-source/types'],
  };
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => options,
    getCurrentDirectory: () => here,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) =>
      ts.ScriptSnapshot.fromString(
        name === file ? source : (ts.sys.readFile(name) ?? ''),
      ),
  });

  return {
    errors: () =>
      service
        .getSemanticDiagnostics(file)
        .map(({ messageText }) =>
          ts.flattenDiagnosticMessageText(messageText, '\n'),
        ),
    completionsAfter: (text) =>
      service
        .getCompletionsAtPosition(file, source.indexOf(text) + text.length)
        ?.entries.map(({ name }) => name) ?? [],
  };
}

test('a registry of 200 abilities with 10 rules each compiles, completes, and gives readable errors', () => {
  const rules = [
    'Read',
    'Write',
    'Edit',
    'Delete',
    'Publish',
    'Archive',
    'AddMembers',
    'RemoveMembers',
    'AssignToMe',
    'SignIn',
  ];
  const numbers = [...Array(200).keys()];
  const { errors, completionsAfter } = openFile(`
    import { Ability, type CanService } from 'ember-abilities';
    ${numbers.map((n) => `class A${n} extends Ability<{ id${n}: 1 }> { ${rules.map((rule) => `can${rule} = true;`).join(' ')} }`).join('\n')}
    declare module 'ember-abilities' {
      interface AbilityRegistry { ${numbers.map((n) => `'thing${n}-item': A${n};`).join(' ')} }
    }
    declare const can: CanService;
    ${numbers.map((n) => `can.can('add members to thing${n}-items', { id${n}: 1 });`).join('\n')}
    can.can('pubilsh thing150-item');
    can.can('publish thing150-item', { id: 1 });
    () => can.cannot('');
  `);

  const [typo, model, ...others] = errors();
  assert.match(typo, /"pubilsh thing150-item".*"publish thing150-item"/);
  assert.ok(typo.length < 500, typo);
  assert.doesNotMatch(typo, /thing(?!150)\d/);
  assert.match(model, /'id' does not exist in type '\{ id150: 1; \}'/);
  assert.deepEqual(others, []);

  const completions = completionsAfter("cannot('").filter(Boolean);
  assert.equal(completions.length, 2000);
  assert.ok(completions.includes('add members thing7-item'));
  assert.ok(completions.includes('sign-in thing199-item'));
});
