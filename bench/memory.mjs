import { figure, printTable, verdict } from './table.mjs';

/** Growth below this counts as flat. The string cache alone may hold a megabyte more or less. */
export const FLAT = 1.25;

/**
 * @param {import('playwright-core').Page} page
 * @returns {Promise<number>} Megabytes in use after garbage collection.
 */
export async function heapOf(page) {
  const devtools = await page.context().newCDPSession(page);
  for (let i = 0; i < 3; i++)
    await devtools.send('HeapProfiler.collectGarbage');
  return (await devtools.send('Runtime.getHeapUsage')).usedSize / 1e6;
}

/** @param {import('./speed.mjs').Open} open */
export async function measureMemory(open) {
  /** @type {string[][]} */
  const rows = [];

  /**
   * @param {string} label
   * @param {string} contender
   * @param {string} warmUp
   * @param {string} work
   */
  async function measure(label, contender, warmUp, work) {
    const page = await open(contender);
    await page.evaluate(warmUp);
    const before = await heapOf(page);
    await page.evaluate(work);
    const after = await heapOf(page);
    const retained = Number(
      await page.evaluate('window.garbage ? bench.retained() : 0'),
    );
    await page.close();

    rows.push([
      label,
      `${figure(before)} MB`,
      `${figure(after)} MB`,
      `${figure(after / before)}×`,
      work.includes('churn') ? String(retained) : '',
      verdict(after / before < FLAT && retained === 0),
    ]);
  }

  // Ember's own tables take about twenty rounds to reach their size, whatever the helper.
  for (const contender of ['native', 'native, ember-simple-auth']) {
    await measure(
      `50 rounds of 10,000 checks: ${contender}`,
      contender,
      'bench.churn(25, 10_000)',
      'bench.churn(50, 10_000)',
    );
  }
  for (const kind of [
    'rules that fallback answers',
    'unknown rules',
    'unknown abilities',
  ]) {
    await measure(
      `a million distinct ${kind}`,
      'strings',
      `bench.askDistinct('${kind}', 10_000)`,
      `bench.askDistinct('${kind}', 1e6)`,
    );
  }
  printTable(
    ['Heap', 'Before', 'After', 'Ratio', 'Models and users kept', ''],
    rows,
  );
}
