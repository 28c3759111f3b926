import assert from 'node:assert/strict';

/** Logged by tests/prepare.js. */
export const CANARY = 'consumer.canary';

/**
 * Fails on any deprecation in a log, apart from those that other packages are known to cause.
 * @param {string[]} log
 * @param {string[]} known
 */
export function assertNoDeprecations(log, known) {
  const unknown = log.filter((line) => {
    const id = line.match(/\[deprecation id: (.+?)\]/)?.[1] ?? '';
    return line.includes('DEPRECATION') && id !== CANARY && !known.includes(id);
  });
  assert.deepEqual([...new Set(unknown)], []);
}
