// Hands a table to `ember-abilities table`, whose cli/table/run-test.js reads it back.

import type { AccessTable } from './types.ts';

const MARK = 'ember-abilities-table';
/** Testem's socket drops a message of over 1 MB. */
const PIECE = 100_000;

interface Testem {
  emit(event: string, result: object): void;
}

/**
 * Sends the table as the names of test results, if the command is running this test. Testem prints
 * those with no setting of the app's, whereas it may hide logs, and Mirage may catch a request.
 */
export function reportTable(result: {
  table: AccessTable;
  errors: [subject: string, why: string][];
  passed: [string: string, attributes: string[]][];
}): void {
  const { Testem } = globalThis as { Testem?: Testem };
  if (!new URLSearchParams(location.search).has(MARK)) return;

  const text = encodeURIComponent(JSON.stringify(result));
  const id = Math.random().toString(36).slice(2);
  const count = Math.ceil(text.length / PIECE);

  for (let i = 0; i < count; i++) {
    Testem?.emit('test-result', {
      name: `${MARK} ${id} ${i}/${count} ${text.slice(i * PIECE, (i + 1) * PIECE)}`,
      failed: 0,
      // With `tap_failed_tests_only`, Testem prints a result only if one of its items has failed. It counts
      // failures by `failed`, so the run still passes.
      items: [{ passed: false }],
    });
  }
}
