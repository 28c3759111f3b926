// A block under `<!-- from file -->` must be in that file, which other tests run. The rest are compiled.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { precompile } from 'ember-source/ember-template-compiler/index.js';

const root = path.dirname(import.meta.dirname);
const read = (file) => fs.readFileSync(path.join(root, file), 'utf8');
const pages = [
  'README.md',
  ...fs
    .readdirSync(path.join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const blocks = pages.flatMap((page) =>
  [
    ...read(page).matchAll(
      /(?:<!-- from (\S+) -->\s+)?^( *)```(\w*)\n([^]*?)^\2```/gm,
    ),
  ].map(([, source, , language, code]) => ({ page, source, language, code })),
);
const compiled = (...languages) =>
  blocks.filter(
    ({ source, language }) => !source && languages.includes(language),
  );
const squeeze = (code) => code.replace(/\s+/g, ' ').trim();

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
  for (const { page, source, code } of quoted) {
    assert.ok(
      squeeze(read(source)).includes(
        squeeze(code.replace(/^ *\/\/ app\/.*/, '')),
      ),
      `${page} differs from ${source}`,
    );
  }
});

test('templates compile', () => {
  assert.ok(compiled('hbs').length > 0);
  for (const { page, code } of compiled('hbs'))
    assert.doesNotThrow(() => precompile(code), page);
});

test('scripts type-check against the built package', (t) => {
  // Inside the repository, where the package's own name resolves.
  fs.mkdirSync(path.join(root, 'tmp'), { recursive: true });
  const folder = fs.mkdtempSync(path.join(root, 'tmp/docs-'));
  t.after(() => fs.rmSync(folder, { recursive: true }));

  // A page that registers abilities gets a project of its own, or it would bind the other pages.
  const projects = new Map();
  for (const [i, { page, language, code }] of compiled(
    'ts',
    'gts',
    'js',
    'gjs',
  ).entries()) {
    const file = `${path.basename(page, '.md')}-${i}.${language}`;
    const project = code.includes('interface AbilityRegistry') ? file : 'rest';
    fs.writeFileSync(path.join(folder, file), code);
    projects.set(project, [...(projects.get(project) ?? []), file]);
  }
  assert.ok(projects.size > 1);

  for (const files of projects.values()) {
    const config = {
      extends: '../../node-tests/types/tsconfig.json',
      compilerOptions: {
        checkJs: true,
        noImplicitAny: false,
        paths: { 'my-app/*': ['../../node-tests/docs/my-app/*'] },
      },
      include: files,
    };
    fs.writeFileSync(
      path.join(folder, 'tsconfig.json'),
      JSON.stringify(config),
    );
    const { status, stdout, stderr } = spawnSync(
      path.join(root, 'node_modules/.bin/ember-tsc'),
      { cwd: folder, encoding: 'utf8' },
    );
    assert.equal(stdout + stderr, '');
    assert.equal(status, 0);
  }
});

test('links lead to files and headings that exist', () => {
  for (const page of pages) {
    for (const [link, file, anchor] of read(page).matchAll(
      /\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g,
    )) {
      const target = file ? path.join(path.dirname(page), file) : page;
      assert.ok(fs.existsSync(path.join(root, target)), `${page}: ${link}`);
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
