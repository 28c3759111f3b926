import { serve } from '../node-tests/compat/server.mjs';
import { quartilesOf } from './speed.mjs';
import { figure, printTable, verdict } from './table.mjs';

const WARM_UPS = 2;
const ROUNDS = 11;
const MOST = 3;

/**
 * Times 10,000 buttons that all flip, with `disable-unless` and with `disabled={{cannot …}}`.
 * @param {(entry: string) => Promise<string>} build
 * @param {import('playwright-core').Browser} browser
 */
export async function measureButtons(build, browser) {
  /** @type {Record<string, number[]>} */
  const rounds = { 'disable-unless': [], cannot: [] };

  await serve(await build('pages/buttons'), async (origin) => {
    const entries = [];
    for (const [name, times] of Object.entries(rounds)) {
      const page = await browser.newPage();
      page.on('pageerror', (error) => console.error(name, error));
      await page.goto(`${origin}/#${name}`);
      await page.waitForFunction('window.bench');
      entries.push({ page, times });
    }

    for (let round = -WARM_UPS; round < ROUNDS; round++) {
      for (const { page, times } of entries) {
        // With two authors, each change of user flips every button.
        const time = Number(await page.evaluate('bench.update(10_000, 2)'));
        if (round >= 0) times.push(time);
      }
    }
    for (const { page } of entries) await page.close();
  });

  const [ours, plain] = Object.values(rounds);
  const [low, median, high] = quartilesOf(
    ours.map((time, round) => time / plain[round]),
  );
  printTable(
    [
      '10,000 buttons flip',
      'disable-unless',
      'cannot',
      'Ratio',
      'Quartiles',
      '',
    ],
    [
      [
        `at most ${MOST}×`,
        ...[ours, plain].map((times) => `${figure(quartilesOf(times)[1])} ms`),
        `${figure(median)}×`,
        `${figure(low)} to ${figure(high)}`,
        verdict(median <= MOST),
      ],
    ],
  );
}
