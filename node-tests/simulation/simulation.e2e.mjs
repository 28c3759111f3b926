import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';

function simulate(...options) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['node-tests/simulation/run.mjs', ...options],
    { encoding: 'utf8' },
  );
  assert.equal(status, 0, stdout + stderr);
}

test('stories 1 to 300 break nothing that always holds, in development', () =>
  simulate('--build=development', '--seed=1', '--stories=300'));

test('nor do stories 301 to 500, in production', () =>
  simulate('--build=production', '--seed=301', '--stories=200'));

test('a seed always tells the same story', () =>
  simulate('--build=development', '--seed=1', '--stories=10', '--twice'));
