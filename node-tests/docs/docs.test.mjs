// A block under `<!-- from file -->` must be in that file, which other tests run. The rest are compiled.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { precompile } from 'ember-source/ember-template-compiler/index.js';
import { blocksOf, findQuote, pages, read, root } from './blocks.mjs';
import { compilerProblems, Examples } from './examples.mjs';

const blocks = pages.flatMap(blocksOf);
const compiled = (...languages) =>
  blocks.filter(
    ({ source, language }) => !source && languages.includes(language),
  );

test('every block is in a language that is checked here, or is no code', () => {
  const known = ['ts', 'gts', 'js', 'gjs', 'hbs', 'json', 'sh', 'text'];
  assert.deepEqual(
    blocks.filter(({ language }) => !known.includes(language)),
    [],
  );
});

test('quoted code is what the tests run', () => {
  const quoted = blocks.filter(({ source }) => source);
  assert.ok(quoted.length > 0);
  for (const block of quoted) {
    const { page, line, source } = block;
    assert.ok(
      findQuote(block, read(source)),
      `${page}:${line} differs from ${source}`,
    );
  }
});

test('templates compile', () => {
  assert.ok(compiled('hbs').length > 0);
  for (const { page, line, code } of compiled('hbs'))
    assert.doesNotThrow(() => precompile(code), `${page}:${line}`);
});

test('scripts type-check against the built package', (t) => {
  // Inside the repository, where the package's own name resolves.
  fs.mkdirSync(path.join(root, 'tmp'), { recursive: true });
  const folder = fs.mkdtempSync(path.join(root, 'tmp/docs-'));
  t.after(() => fs.rmSync(folder, { recursive: true }));

  const examples = new Examples(folder, compiled('ts', 'gts', 'js', 'gjs'));
  const projects = examples.projects(/\.g?[jt]s$/);
  assert.ok(projects.length > 1);

  for (const files of projects) {
    const config = {
      extends: '../../node-tests/types/tsconfig.json',
      compilerOptions: {
        checkJs: true,
        noImplicitAny: false,
        paths: { 'my-app/*': ['./app/*'] },
      },
      include: files,
    };
    fs.writeFileSync(
      path.join(folder, 'tsconfig.json'),
      JSON.stringify(config),
    );
    const { status, stdout, stderr } = spawnSync(
      path.join(root, 'node_modules/.bin/ember-tsc'),
      ['--pretty', 'false'],
      { cwd: folder, encoding: 'utf8' },
    );
    assert.deepEqual(examples.describe(compilerProblems(stdout + stderr)), []);
    assert.equal(status, 0);
  }
});

test('links lead to files and headings that exist, in the installed package too', () => {
  const { stdout } = spawnSync(
    'npm',
    ['pack', '--dry-run', '--json', '--ignore-scripts'],
    { cwd: root, encoding: 'utf8' },
  );
  const [{ files }] = JSON.parse(stdout.slice(stdout.indexOf('[')));
  const packed = files.map((file) => file.path);

  for (const page of pages) {
    for (const [link, file, anchor] of read(page).matchAll(
      /\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g,
    )) {
      const target = file ? path.join(path.dirname(page), file) : page;
      assert.ok(packed.includes(target), `${page}: ${link}`);
      if (!anchor) continue;

      const headings = [...read(target).matchAll(/^#+ (.+)/gm)].map(
        ([, text]) =>
          text
            .toLowerCase()
            .replace(/[^\w -]/g, '')
            .replaceAll(' ', '-'),
      );
      assert.ok(headings.includes(anchor), `${page}: ${link}`);
    }
  }
});
