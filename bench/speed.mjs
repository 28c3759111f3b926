import { figure, printTable, verdict } from './table.mjs';

/** @typedef {(contender: string) => Promise<import('playwright-core').Page>} Open */

const WARM_UPS = 2;
const ROUNDS = 21;
const WITH_AUTH = [
  'native, ember-simple-auth',
  'native with @service, ember-simple-auth',
];

const IN_TEMPLATES = [
  ...['ember-can', 'native', 'function helper', 'classic', ...WITH_AUTH],
  'can-filter',
  'can in each row',
];

/** @type {[work: string, unit: string, call: string, contenders: string[]][]} */
const WORK = [
  [
    'check',
    'ns',
    'bench.check()',
    [
      'ember-can',
      'native',
      'CASL',
      'classic',
      ...WITH_AUTH,
      'native, after a listener',
      'native, with a listener',
      '10 abilities',
      '100 abilities',
      '10 permissions',
      '1,000 permissions',
      '10,000 permissions',
    ],
  ],
  ['render 10,000', 'ms', 'bench.render(10_000)', IN_TEMPLATES],
  ['update 10,000', 'ms', 'bench.update(10_000, 100)', IN_TEMPLATES],
  ['render 1,000', 'ms', 'bench.render(1000)', ['native', 'function helper']],
];

/** @type {[work: string, ours: string, rival: string, times: number][]} */
const FASTER = [
  ['check', 'native', 'CASL', 0.8],
  ['check', '10 abilities', 'CASL', 0.6],
  ['check', '10 permissions', 'CASL', 0.45],
  ['check', 'classic', 'ember-can', 1],
  ['render 10,000', 'native', 'function helper', 1],
  ['update 10,000', 'native', 'function helper', 1],
  ['render 10,000', 'can-filter', 'can in each row', 1],
  ['update 10,000', 'can-filter', 'can in each row', 1],
];

/** @type {[label: string, large: string, small: string, scale: number][]} */
const FLAT = [
  [
    '10,000 rows over 1,000',
    'render 10,000: native',
    'render 1,000: native',
    10,
  ],
  [
    'once its listener has gone',
    'check: native, after a listener',
    'check: native',
    1,
  ],
  ['100 abilities over 10', 'check: 100 abilities', 'check: 10 abilities', 1],
  [
    '10,000 permissions over 1,000',
    'check: 10,000 permissions',
    'check: 1,000 permissions',
    1,
  ],
  [
    '10,000 permissions over 10',
    'check: 10,000 permissions',
    'check: 10 permissions',
    1,
  ],
];

/**
 * Times each contender in a page of its own, in alternating rounds.
 * @param {Open} open
 */
export async function measureSpeed(open) {
  /** @type {Record<string, number[]>} */
  const rounds = {};
  const rows = [];

  for (const [work, unit, call, contenders] of WORK) {
    const entries = [];
    for (const name of contenders)
      entries.push({
        name,
        page: await open(name),
        times: /** @type {number[]} */ ([]),
      });

    for (let round = -WARM_UPS; round < ROUNDS; round++) {
      for (const { page, times } of round % 2
        ? [...entries].reverse()
        : entries) {
        const time = Number(await page.evaluate(call));
        if (round >= 0) times.push(time);
      }
    }

    for (const { name, page, times } of entries) {
      await page.close();
      const [low, median, high] = quartilesOf(times);
      const rival = rounds[`${work}: ember-can`];
      rounds[`${work}: ${name}`] = times;
      rows.push([
        work,
        name,
        `${figure(median)} ${unit}`,
        `${figure(low)} to ${figure(high)}`,
        rival ? `${figure(ratiosOf(rival, times)[1])}×` : '',
      ]);
    }
  }
  printTable(
    ['Work', 'Contender', 'Median', 'Quartiles', 'Over ember-can'],
    rows,
  );

  printTable(
    ['Target', 'Wanted', 'Measured', 'Quartiles', ''],
    [
      ...FASTER.map(([work, ours, rival, times]) => {
        const ratios = ratiosOf(
          rounds[`${work}: ${rival}`],
          rounds[`${work}: ${ours}`],
        );
        return [
          `${work}: ${ours} against ${rival}`,
          `${figure(times)}× as fast`,
          ...cellsFor(ratios),
          verdict(ratios[1] >= times),
        ];
      }),
      ...FLAT.map(([label, large, small, scale]) => {
        const ratios = ratiosOf(rounds[large], rounds[small]).map(
          (ratio) => ratio / scale,
        );
        return [
          `cost of a check, ${label}`,
          'within 1.5×',
          ...cellsFor(ratios),
          verdict(ratios[1] <= 1.5),
        ];
      }),
    ],
  );
}

/**
 * @param {number[]} values
 * @returns {number[]} The lower quartile, the median and the upper quartile.
 */
export function quartilesOf(values) {
  const sorted = [...values].sort((a, b) => a - b);
  return [0.25, 0.5, 0.75].map(
    (share) => sorted[Math.floor(share * sorted.length)],
  );
}

/**
 * Compares round by round. On a machine whose speed comes and goes, two medians can fall at
 * different speeds, and their ratio would say more about the machine than about the code.
 * @param {number[]} times
 * @param {number[]} others
 * @returns {number[]} The quartiles of `times` over `others`.
 */
export function ratiosOf(times, others) {
  return quartilesOf(times.map((time, round) => time / others[round]));
}

/**
 * @param {number[]} ratios
 * @returns {string[]}
 */
function cellsFor([low, median, high]) {
  return [`${figure(median)}×`, `${figure(low)} to ${figure(high)}`];
}
