import { serve } from '../node-tests/compat/server.mjs';
import { quartilesOf } from './speed.mjs';
import { figure, printTable, verdict } from './table.mjs';

const WARM_UPS = 2;
const ROUNDS = 11;

const WORK = {
  '100,000 plain checks': 'bench.checks(100_000)',
  '100,000 cells': 'bench.table(100_000)',
  '1,000,000 cells': 'bench.table(1_000_000)',
};

/** @type {[slow: string, quick: string, most: number][]} */
const TARGETS = [
  ['100,000 cells', '100,000 plain checks', 50],
  ['1,000,000 cells', '100,000 cells', 15],
];

/**
 * Times `accessTable` against plain checks, in a production build, where those are quickest.
 * @param {(entry: string) => Promise<string>} build
 * @param {import('playwright-core').Browser} browser
 */
export async function measureAccessTable(build, browser) {
  /** @type {Record<string, number[]>} */
  const rounds = {};

  await serve(await build('pages/access-table'), async (origin) => {
    // A page each, so that plain checks are not slowed by what a table leaves behind.
    const entries = [];
    for (const [name, call] of Object.entries(WORK)) {
      const page = await browser.newPage();
      page.on('pageerror', (error) => console.error(name, error));
      await page.goto(origin);
      await page.waitForFunction('window.bench');
      entries.push({ page, call, times: (rounds[name] = []) });
    }

    for (let round = -WARM_UPS; round < ROUNDS; round++) {
      for (const { page, call, times } of entries) {
        const time = Number(await page.evaluate(call));
        if (round >= 0) /** @type {number[]} */ (times).push(time);
      }
    }
    for (const { page } of entries) await page.close();
  });

  printTable(
    ['Access table', 'Median'],
    Object.entries(rounds).map(([name, times]) => [
      name,
      `${figure(quartilesOf(times)[1])} ms`,
    ]),
  );
  printTable(
    ['Target', 'Wanted', 'Measured', 'Quartiles', ''],
    TARGETS.map(([slow, quick, most]) => {
      const [low, median, high] = quartilesOf(
        rounds[slow].map((time, round) => time / rounds[quick][round]),
      );
      return [
        `${slow} over ${quick}`,
        `under ${most}×`,
        `${figure(median)}×`,
        `${figure(low)} to ${figure(high)}`,
        verdict(median < most),
      ];
    }),
  );
}
