import express from 'express';
import { serve } from '../node-tests/compat/server.mjs';
import { FLAT, heapOf } from './memory.mjs';
import { quartilesOf } from './speed.mjs';
import { figure, printTable, verdict } from './table.mjs';

const WARM_UPS = 2;
const ROUNDS = 11;
const ACTIONS = ['edit', 'delete', 'share'];

/** "About ten times": the margin that the other scaling targets have. */
const MOST_TIMES = 15;

/**
 * Shows lists with three remote checks a row, which a server on loopback answers.
 * @param {(entry: string) => Promise<string>} build
 * @param {import('playwright-core').Browser} browser
 */
export async function measureRemote(build, browser) {
  let requests = 0;
  const api = express
    .Router()
    .post('/access/v1/evaluations', express.json(), ({ body }, response) => {
      requests++;
      response.json({ evaluations: body.evaluations.map(evaluate) });
    });

  /** @param {string} origin */
  async function measure(origin) {
    async function open() {
      const page = await browser.newPage();
      page.on('pageerror', (error) => console.error('remote', error));
      await page.goto(origin);
      await page.waitForFunction('window.bench');
      return page;
    }

    const rows = [
      ...(await countRequests(await open(), () => requests)),
      await leavePage(await open()),
      ...(await compareLists(await open(), await open())),
      ...(await watchHeap(await open())),
    ];
    printTable(['Three remote checks a row', 'Wanted', 'Measured', ''], rows);
  }
  await serve(await build('pages/remote'), measure, api);
}

/** @param {{ action: { name: string }, resource: { id: string } }} evaluation */
function evaluate({ action, resource }) {
  return { decision: action.name === ACTIONS[Number(resource.id) % 3] };
}

/** @typedef {import('playwright-core').Page} Page */

/**
 * @param {Page} page
 * @param {() => number} requests
 */
async function countRequests(page, requests) {
  const rows = [];
  for (const [label, call, wanted] of /** @type {const} */ ([
    ['requests for 1,000 rows', 'bench.list(1000)', 60],
    ['requests to show them again', 'bench.list(1000, true)', 0],
  ])) {
    const before = requests();
    await page.evaluate(call);
    const made = requests() - before;
    rows.push([label, `${wanted}`, `${made}`, verdict(made === wanted)]);
  }
  await page.close();
  return rows;
}

/** @param {Page} page */
async function leavePage(page) {
  const trips = Number(await page.evaluate('bench.leave(2000)'));
  await page.close();
  return [
    'round trips for a guard, behind a page of 2,000 rows',
    'at most 2',
    `${trips}`,
    verdict(trips <= 2),
  ];
}

/**
 * Each round shows 10,000 new rows in both pages: as ten lists in one, and as one in the other.
 * @param {Page} smallPage
 * @param {Page} largePage
 */
async function compareLists(smallPage, largePage) {
  const rounds = [];
  for (let round = -WARM_UPS; round < ROUNDS; round++) {
    const small = (await repeat(smallPage, 10, 'bench.list(1000)')) / 10;
    const large = await repeat(largePage, 1, 'bench.list(10_000)');
    if (round >= 0) rounds.push({ small, large });
  }
  await Promise.all([smallPage.close(), largePage.close()]);

  const [, small] = quartilesOf(rounds.map(({ small }) => small));
  const [, large] = quartilesOf(rounds.map(({ large }) => large));
  const [low, times, high] = quartilesOf(
    rounds.map(({ small, large }) => large / small),
  );
  return [
    ['1,000 rows', '', `${figure(small)} ms`, ''],
    ['10,000 rows', '', `${figure(large)} ms`, ''],
    [
      '10,000 rows over 1,000',
      `about 10×, at most ${MOST_TIMES}×`,
      `${figure(times)}× (${figure(low)} to ${figure(high)})`,
      verdict(times <= MOST_TIMES),
    ],
  ];
}

/** @param {Page} page */
async function watchHeap(page) {
  // Until Ember's tables and the cache of answers have reached their size.
  await repeat(page, 25, 'bench.list(1000)');
  const before = await heapOf(page);
  await repeat(page, 50, 'bench.list(1000)');
  const after = await heapOf(page);
  const retained = Number(await page.evaluate('bench.retained()'));
  await page.close();

  return [
    [
      'heap over 50 lists of 1,000 new rows',
      'flat',
      `${figure(before)} to ${figure(after)} MB`,
      verdict(after / before < FLAT),
    ],
    ['models kept', '0', `${retained}`, verdict(retained === 0)],
  ];
}

/**
 * @param {Page} page
 * @param {number} count
 * @param {string} call
 * @returns {Promise<number>} The milliseconds that the calls measured, in all.
 */
async function repeat(page, count, call) {
  let total = 0;
  for (let i = 0; i < count; i++) total += Number(await page.evaluate(call));
  return total;
}
