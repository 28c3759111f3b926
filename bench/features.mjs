import { serve } from '../node-tests/compat/server.mjs';
import { quartilesOf } from './speed.mjs';
import { figure, printTable } from './table.mjs';

const WARM_UPS = 1;
const ROUNDS = 7;
const SIZES = [10, 1000];

/**
 * Times fields, `canVisit`, guards and `<SignInAgain>`, in a small app and in a large one.
 * @param {(entry: string) => Promise<string>} build
 * @param {import('playwright-core').Browser} browser
 */
export async function measureFeatures(build, browser) {
  /** @type {string[][]} */
  const rows = [];

  await serve(await build('pages/features'), async (origin) => {
    const pages = [];
    for (const size of SIZES) {
      const page = await browser.newPage();
      page.on('pageerror', (error) => console.error(error));
      await page.goto(`${origin}/#${size}`);
      await page.waitForFunction('window.bench');
      pages.push(page);
    }

    /** @type {string[]} */
    const names = await pages[0].evaluate('Object.keys(bench)');
    for (const name of names) {
      /** @type {number[][]} */
      const times = pages.map(() => []);
      for (let round = -WARM_UPS; round < ROUNDS; round++) {
        for (const [i, page] of pages.entries()) {
          const time = Number(await page.evaluate(`bench['${name}']()`));
          if (round >= 0) times[i].push(time);
        }
      }
      const [small, large] = times.map((all) => quartilesOf(all)[1]);
      rows.push([
        name,
        `${figure(small)} µs`,
        `${figure(large)} µs`,
        `${figure(large / small)}×`,
      ]);
    }
    for (const page of pages) await page.close();
  });

  printTable(
    ['Routes and fields', ...SIZES.map((size) => figure(size)), 'Growth'],
    rows,
  );
}
