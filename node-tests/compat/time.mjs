import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE = 30_000;
const FIVE_MINUTES = 300_000;

/**
 * Repeats an assertion until it holds.
 * @param {() => unknown} check
 */
export async function eventually(check) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}

/**
 * Turns work that hangs into a failure.
 * @template T
 * @param {T} work
 */
export function inTime(work) {
  const late = sleep(FIVE_MINUTES, undefined, { ref: false }).then(() => {
    throw new Error('Still not done after five minutes.');
  });
  return Promise.race([work, late]);
}
