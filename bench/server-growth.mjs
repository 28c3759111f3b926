// How a server's costs grow with their input. It runs in a process of its own.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { Ability } from 'ember-abilities';
import { RemoteAbility } from 'ember-abilities/remote';
import { createAuthorizer } from 'ember-abilities/server';
import { ratiosOf } from './speed.mjs';
import { figure, printTable, verdict } from './table.mjs';

const ROUNDS = 7;
const ROUND_MS = 200;

/** @typedef {{ id: number, orgId: string }} Row */

/** @param {number} length */
const namesUpTo = (length) =>
  Array.from({ length }, (_, i) => `thing${i}:edit`);

/** @param {number} length @returns {Row[]} */
const rowsUpTo = (length) =>
  Array.from({ length }, (_, id) => ({ id, orgId: id % 2 ? 'acme' : 'other' }));

class ThingAbility extends RemoteAbility {
  get canEdit() {
    return this.hasPermission('thing7:edit') && !this.hasPermission('a:b');
  }

  canShare() {
    return this.ask('share');
  }
}

const abilities = { thing: ThingAbility };
const member = {
  memberships: [{ orgId: 'acme', permissions: namesUpTo(200) }],
};

/** @type {(user: any, kind: string, place: Row) => string[]} As in docs/roles.md. */
const grantsOf = (user, kind, place) =>
  user.memberships
    .filter((/** @type {Row} */ { orgId }) => orgId === place.orgId)
    .flatMap((/** @type {any} */ membership) => membership[kind] ?? []);

/** @param {number} count */
function withPermissions(count, asSet = false) {
  const permissions = asSet ? new Set(namesUpTo(count)) : namesUpTo(count);
  const can = createAuthorizer({ abilities }).for({ permissions });
  return () => {
    for (let i = 0; i < 1000; i++) assert.ok(can.can('edit thing'));
  };
}

/** @param {number} count */
function remotely(count) {
  const rows = rowsUpTo(count);
  const authorizer = createAuthorizer({
    abilities,
    decide: (questions) => questions.map(({ id }) => Number(id) % 2 > 0),
  });
  return async () => {
    const allowed = await authorizer.for({}).filterAsync('share things', rows);
    assert.equal(allowed.length, count / 2);
  };
}

/**
 * @param {number} count Of fields.
 * @param {'pick' | 'authorizeChanges'} method
 */
function withFields(count, method) {
  const names = namesUpTo(count);
  const model = Object.fromEntries(names.map((name) => [name, 1]));
  class FormAbility extends Ability {
    canEdit = true;
    fieldsToEdit = names;
  }
  const can = createAuthorizer({ abilities: { form: FormAbility } }).for({});
  return method === 'pick'
    ? () =>
        assert.equal(Object.keys(can.pick('edit form', model)).length, count)
    : () => can.authorizeChanges('edit form', model, model);
}

/** Each runs in a process of its own, and prints one figure. */
const ALONE = {
  async time() {
    return time(withPermissions(10));
  },
  async filter() {
    const can = createAuthorizer({ abilities, grantsOf }).for(member);
    assert.equal(can.filter('edit things', rowsUpTo(100_000)).length, 50_000);
    return process.resourceUsage().maxRSS / 1000;
  },
  async plainFilter() {
    const allowed = rowsUpTo(100_000).filter((row) =>
      grantsOf(member, 'permissions', row).includes('thing7:edit'),
    );
    assert.equal(allowed.length, 50_000);
    return process.resourceUsage().maxRSS / 1000;
  },
};

/** @param {keyof ALONE} name @param {string} [NODE_ENV] */
const alone = (name, NODE_ENV) =>
  Number(
    execFileSync(process.execPath, [import.meta.filename, name], {
      env: { NODE_ENV },
    }),
  );

/**
 * @param {() => unknown} work
 * @returns {Promise<number>} Milliseconds for one run.
 */
async function time(work) {
  const start = performance.now();
  let count = 0;
  for (; performance.now() - start < ROUND_MS; count++) await work();
  return (performance.now() - start) / count;
}

/**
 * @param {() => number | Promise<number>} large
 * @param {() => number | Promise<number>} small
 * @returns {Promise<number>} The median of their ratios, after a round to warm up.
 */
async function ratioOf(large, small) {
  const [larges, smalls] = /** @type {number[][]} */ ([[], []]);
  for (let round = 0; round <= ROUNDS; round++) {
    larges.push(await large());
    smalls.push(await small());
  }
  return ratiosOf(larges.slice(1), smalls.slice(1))[1];
}

/** @type {(large: () => unknown, small: () => unknown) => Promise<number>} */
const timesAsLong = (large, small) =>
  ratioOf(
    () => time(large),
    () => time(small),
  );

if (process.argv[2]) {
  console.log(await ALONE[/** @type {keyof ALONE} */ (process.argv[2])]());
} else {
  const [ours, plain] = [alone('filter'), alone('plainFilter')];
  /** @type {[label: string, ratio: number, most?: number][]} */
  const rows = [
    [
      `memory of filter on 100,000 rows (${figure(ours)} MB), over plain code`,
      ours / plain,
      1.5,
    ],
    [
      '10,000 permissions over 10, in an array',
      await timesAsLong(withPermissions(10_000), withPermissions(10)),
      3,
    ],
    [
      'the same, in a Set',
      await timesAsLong(
        withPermissions(10_000, true),
        withPermissions(10, true),
      ),
      3,
    ],
    [
      'remote filterAsync, 100,000 rows over 10,000',
      await timesAsLong(remotely(100_000), remotely(10_000)),
      15,
    ],
    [
      'NODE_ENV unset, over production',
      await ratioOf(
        () => alone('time'),
        () => alone('time', 'production'),
      ),
      1.2,
    ],
    [
      'pick, 1,000 fields over 10',
      await timesAsLong(withFields(1000, 'pick'), withFields(10, 'pick')),
    ],
    [
      'authorizeChanges, 1,000 fields over 10',
      await timesAsLong(
        withFields(1000, 'authorizeChanges'),
        withFields(10, 'authorizeChanges'),
      ),
    ],
  ];
  printTable(
    ['On a server', 'Measured', 'Wanted', ''],
    rows.map(([label, ratio, most]) => [
      label,
      `${figure(ratio)}×`,
      most ? `at most ${most}×` : '',
      most ? verdict(ratio <= most) : '',
    ]),
  );
}
