// One request on a Node server: bind a user, then make five checks. It runs in a process of its own.

import assert from 'node:assert/strict';
import { AbilityBuilder, createMongoAbility } from '@casl/ability';
import { Ability } from 'ember-abilities';
import { createAuthorizer } from 'ember-abilities/server';
import { quartilesOf, ratiosOf } from './speed.mjs';
import { figure, printTable, verdict } from './table.mjs';

/**
 * @typedef {{ id: number, roles: string[] }} User
 * @typedef {{ kind: string, authorId: number, isPublic: boolean, isLocked: boolean }} Thing
 * @typedef {{ action: string, string: string, thing: Thing }} Question
 * @typedef {(user: User, questions: Question[]) => number} Serve Gives how many were allowed.
 */

const WARM_UPS = 2;
const ROUNDS = 21;
const ROUND_MS = 300;
const KINDS = [
  ...['post', 'comment', 'invoice', 'project', 'issue'],
  ...['team', 'report', 'folder', 'order', 'review'],
];
const ACTIONS = ['read', 'create', 'edit', 'delete', 'read'];

/** A class for each kind, each from its own source, as an app's are. */
const abilities = Object.fromEntries(
  KINDS.map((kind) => [
    kind,
    new Function(
      'Ability',
      `return class ${kind} extends Ability {
        get canRead() { return this.model.isPublic; }
        get canCreate() { return this.hasRole('author'); }
        get canEdit() { return this.model.authorId === this.user.id; }
        get canDelete() { return this.canEdit && !this.model.isLocked; }
      }`,
    )(Ability),
  ]),
);
const authorizer = createAuthorizer({ abilities, grantsFrom: 'user' });

/** @type {Serve} */
function ours(user, questions) {
  const can = authorizer.for(user);
  let allowed = 0;
  for (const { string, thing } of questions) allowed += +can.can(string, thing);
  return allowed;
}

/** @type {Serve} */
function casl(user, questions) {
  const { can, build } = new AbilityBuilder(createMongoAbility);
  for (const kind of KINDS) {
    can('read', kind, { isPublic: true });
    if (user.roles.includes('author')) can('create', kind);
    can('edit', kind, { authorId: user.id });
    can('delete', kind, { authorId: user.id, isLocked: false });
  }
  const ability = build({ detectSubjectType: (thing) => thing['kind'] });

  let allowed = 0;
  for (const { action, thing } of questions)
    allowed += +ability.can(action, thing);
  return allowed;
}

/** The five checks of a request are about five kinds. */
const REQUESTS = Array.from({ length: 1000 }, (_, id) => {
  const isAuthor = id % 4 > 0;
  const [isMine, isPublic, isLocked] = [id % 2 > 0, id % 3 > 0, id % 7 === 0];
  const questions = ACTIONS.map((action, i) => {
    const kind = KINDS[(id + i) % KINDS.length];
    const thing = { kind, authorId: isMine ? id : -1, isPublic, isLocked };
    return { action, string: `${action} ${kind}`, thing };
  });
  const allowed = 2 * +isPublic + +isAuthor + +isMine + +(isMine && !isLocked);
  return { id, roles: isAuthor ? ['author'] : [], questions, allowed };
});

/**
 * Serves a thousand requests, each for a new user object, and verifies the answers.
 * @param {Serve} serve
 */
function serveAll(serve) {
  for (const { id, roles, questions, allowed } of REQUESTS)
    assert.equal(serve({ id, roles }, questions), allowed);
}

/**
 * @param {Serve} serve
 * @returns {number} Nanoseconds for one request.
 */
function time(serve) {
  const start = performance.now();
  let count = 0;
  for (; performance.now() - start < ROUND_MS; count += REQUESTS.length)
    serveAll(serve);
  return ((performance.now() - start) * 1e6) / count;
}

function heap() {
  assert.ok(globalThis.gc, 'Run this with --expose-gc.');
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const contenders = Object.entries({ 'ember-abilities': ours, CASL: casl }).map(
  ([name, serve]) => ({ name, serve, times: /** @type {number[]} */ ([]) }),
);
for (let round = -WARM_UPS; round < ROUNDS; round++) {
  const inTurn = round % 2 ? contenders.toReversed() : contenders;
  for (const { serve, times } of inTurn) {
    const taken = time(serve);
    if (round >= 0) times.push(taken);
  }
}

const before = heap();
for (let i = 0; i < 1_000_000 / REQUESTS.length; i++) serveAll(ours);
const growth = (heap() / before - 1) * 100;

printTable(
  [`A request, on Node ${process.versions.node}`, 'Median', 'Quartiles'],
  contenders.map(({ name, times }) => {
    const [low, median, high] = quartilesOf(times).map(figure);
    return [name, `${median} ns`, `${low} to ${high}`];
  }),
);

const [low, ratio, high] = ratiosOf(contenders[1].times, contenders[0].times);
printTable(
  ['Target', 'Wanted', 'Measured', ''],
  [
    [
      'a request, against CASL',
      '5× as fast',
      `${figure(ratio)}× (${figure(low)} to ${figure(high)})`,
      verdict(ratio >= 5),
    ],
    [
      'the heap, over a million requests',
      'grows under 1%',
      `${figure(growth)}%`,
      verdict(growth < 1),
    ],
  ],
);
