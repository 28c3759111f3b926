// Small apps for the checker. In their source, «kind» marks the place of a finding that is expected.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { after, before, describe, test } from 'node:test';
import { createProject, repository } from './generator-project.mjs';

const MARK = /«([a-z-]+)»/g;

/** Runs the command. */
export function command(cwd, ...args) {
  const bin = path.join(repository, 'cli/bin.js');
  return spawnSync(process.execPath, [bin, ...args], {
    cwd,
    encoding: 'utf8',
    timeout: 120_000,
  });
}

/** An ability's file. */
export function ability(body, from = 'ember-abilities') {
  return `import { Ability } from '${from}';\nexport default class extends Ability {\n${body}\n}`;
}

export function unmarked(files) {
  return Object.fromEntries(
    Object.entries(files).map(([file, source]) => [
      file,
      typeof source === 'string' ? source.replace(MARK, '') : source,
    ]),
  );
}

/** `line:column kind` for each mark. */
export function marksIn(source) {
  return String(source)
    .replace(/^\uFEFF/, '')
    .split('\n')
    .flatMap((line, index) =>
      [...line.matchAll(MARK)].map(({ 1: kind, index: at }) => {
        const column = line.slice(0, at).replace(MARK, '').length + 1;
        return `${index + 1}:${column} ${kind}`;
      }),
    );
}

/**
 * A suite with one test for each file: it has the findings that are marked, and no others.
 * `more` may add tests, and gets the result.
 */
export function describeApp(name, files, { prepare, more, skipped = [] } = {}) {
  describe(name, () => {
    const project = createProject({ after }, unmarked(files));
    const result = {};

    before(() => {
      prepare?.(project);
      const { stdout, stderr } = command(
        project.root,
        'check',
        '--format',
        'json',
      );
      assert.ok(stdout, stderr);
      Object.assign(result, JSON.parse(stdout), { summary: stderr });
    });

    for (const file of Object.keys(files).filter(
      (it) => !it.endsWith('.json'),
    )) {
      test(file, () => {
        const found = result.findings.filter((it) => it.file === file);
        assert.deepEqual(
          found.map(({ line, column, kind }) => `${line}:${column} ${kind}`),
          marksIn(files[file]),
          JSON.stringify(found, null, 2),
        );
      });
    }

    test('no other file is skipped or reported', () => {
      const names = [...result.summary.matchAll(/^(.*): skipped: /gm)].map(
        ([, file]) => file,
      );
      assert.deepEqual(names.sort(), skipped, result.summary);
      assert.deepEqual(
        result.findings.filter(({ file }) => !(file in files)),
        [],
      );
    });

    more?.(result);
  });
}
