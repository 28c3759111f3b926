import { getWaiters } from '@ember/test-waiters';
import QUnit, { module, test } from 'qunit';
import { narrate, replayFor, shrink, storyFor } from './runner';
import { play } from './world';

const STORIES = 400;
const IN_ONE_TEST = 50;

module('simulation: what always holds', function (hooks) {
  // The simulation judges uncaught errors itself: those of a page that has been closed are no fault.
  const { onUncaughtException } = QUnit;
  hooks.beforeEach(() => (QUnit.onUncaughtException = () => {}));
  hooks.afterEach(() => (QUnit.onUncaughtException = onUncaughtException));

  // A reload drops requests, and later tests' `settled()` would wait for their replies.
  hooks.afterEach(() => getWaiters().forEach((waiter) => waiter.reset?.()));

  for (let first = 1; first <= STORIES; first += IN_ONE_TEST) {
    const last = first + IN_ONE_TEST - 1;

    test(`stories ${first} to ${last}`, async function (assert) {
      assert.timeout(300_000);
      const report = await firstFailure(first, last);
      assert.strictEqual(report, undefined, report);
    });
  }

  test('a seed always tells the same story', async function (assert) {
    for (let seed = 1; seed <= 10; seed++) {
      const tell = () => narrate(storyFor(seed), { trace: true });
      assert.strictEqual((await tell()).text, (await tell()).text);
    }
  });
});

async function firstFailure(first, last) {
  for (let seed = first; seed <= last; seed++) {
    const { fault } = await play(storyFor(seed));
    if (!fault) continue;

    const { text } = await narrate(await shrink(seed, fault.kind));
    return `${text}\nReplay: ${replayFor(seed)}`;
  }
}
