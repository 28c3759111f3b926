// A story is plain data: `{ app, events }`.

import fc from 'fast-check';
import { usesWithCurrentUser } from './app/session';
import { EVENTS, GUARDED_URLS } from './events';

const RULES = ['sync', 'async', 'async', 'remote', 'classic'];
const SOMETIMES = [false, false, false, true];

/** Each list starts with its plainest value, which shrinking tries. A repeat adds weight. */
const APP = {
  recipe: ['oauth2', 'oauth2', 'jwt', 'oidc', 'account', 'current-user'],
  stays: [true, false],
  roles: [
    'user',
    'user',
    'user',
    'claims',
    'claims',
    'stale claims',
    'in a place',
  ],
  protectRoutes: [false, false, true, 'with a rule'],
  docGuard: ['on its model', 'modelFor'],
  teamGuard: ['live', 'live', 'on entry', 'on entry to a child'],
  denial: ['default', 'forbiddenRoute', 'redirectTo', 'redirectTo /'],
  reportGuard: ['guard()', 'refuse() in a hook', 'refuse() in an error action'],
  errorPage: [true, true, false],
  loadingPage: [false, true],
  layout: [...SOMETIMES, 'around the home page'],
  nested: SOMETIMES,
  rows: [0, 0, 0, 0, 4],
  // Text on the first page keeps guards from moving anybody, so not every story has it.
  typesFirst: [true, false],
  refreshesAfterTransition: [false, false, false, ...SOMETIMES],
  hasTwin: [false, false, ...SOMETIMES],
  split: SOMETIMES,
  slowLogin: SOMETIMES,
  refreshModel: [false, true],
  guard: RULES,
  dirtFlag: [null, 'isDirty', 'hasDirtyAttributes'],
  readsTitle: [false, true],

  keyless: SOMETIMES,
  omits: [null, null, null, 'tenant', 'user key', 'both'],
  renews: [false, false, false, ...SOMETIMES, 'in decide'],
  dialog: [false, true],
  clearsItself: [false, true],
  workspaces: [false, true],
  gone: ['null', '401'],
  slow: [null, null, 'user', 'rule', 'model', 'file'],
  order: [0, 1, 2, 3, 5, 7, 11, 13],

  startAs: [...Array(9).fill('ann@a'), null],
  startAt: [...GUARDED_URLS, '/docs/1', '/docs/new', '/about'],
  startPace: [...Array(12).fill('rest'), 0, 1, 2],
};
const READER = {
  via: ['can', 'cannot', 'explain', '@ability', 'can-visit', 'can-filter'],
  rule: [...RULES, ...RULES, ...RULES, 'restless'],
  place: ['page', 'shell'],
};
/** After an event the app comes to rest, or only so many replies arrive. */
const PACES = [
  ['rest'],
  ['rest', 'rest', 'rest', 0, 1, 2],
  ['rest', 0, 0, 1, 1, 2, 3],
];

const recordOf = (lists) =>
  fc.record(
    Object.fromEntries(
      Object.entries(lists).map(([key, list]) => [
        key,
        fc.constantFrom(...list),
      ]),
    ),
    { noNullPrototype: true },
  );

/** Takes out what a recipe cannot have. */
function possible(app) {
  // Both would need the empty path.
  if (app.nested && app.layout === true) app = { ...app, layout: false };
  if (!usesWithCurrentUser(app)) app = { ...app, dialog: false };
  if (app.hasTwin) {
    // With no user key, another tab's data may be anybody's, so a failed load takes the page away.
    const startAs = 'ann@a';
    app = {
      ...app,
      startAs,
      startPace: 'rest',
      keyless: false,
      refreshesAfterTransition: false,
    };
  }
  if (app.recipe === 'oidc') return { ...app, roles: 'claims', keyless: false };
  if (app.recipe !== 'account') return app;
  return { ...app, roles: 'user', renews: false, keyless: false, omits: null };
}

const apps = fc
  .tuple(
    recordOf(APP),
    fc.array(recordOf(READER), { maxLength: 4, size: 'max' }),
  )
  .map(([app, readers]) => ({ ...app, readers }));

const ROUTINE = 'refreshToken|reloadUser|refresh';
/** Runs of events that single draws would seldom line up. `|` is a choice. */
const PHRASES = [
  `changeRole ${ROUTINE}|link|reloadPage`,
  `${ROUTINE} changeRole ${ROUTINE}`,
  `outage ${ROUTINE} online|outage ${ROUTINE}|link`,
  'outage reloadPage|signInElsewhere signOut|link',
  `deleteUser ${ROUTINE}|reloadPage link|signOut`,
  'signOut signIn|signInElsewhere',
  `outage ${ROUTINE} refreshRoute|query`,
  'link|query signInElsewhere|changeTenant|signOut|back',
  'type edit|changeRole save|refresh',
  `type changeRole ${ROUTINE} empty|query|refreshRoute`,
  'type expire',
  `changeRole ${ROUTINE} changeRole ${ROUTINE} retryDenial`,
  `changeRole ${ROUTINE} signInElsewhere|signOut retryDenial`,
];

/** Each story leaves out some kinds of event and favours others, so that rare runs of them occur. */
const eventLists = fc
  .tuple(
    recordOf(
      Object.fromEntries(
        [...Object.keys(EVENTS), ...PHRASES].map((key) => [
          key,
          [0, 0, 1, 1, 4],
        ]),
      ),
    ),
    fc.constantFrom(...PACES),
  )
  .chain(([favour, pace]) => {
    const event = (type) =>
      recordOf({ type: [type], ...EVENTS[type].draws, pace });
    const step = (choice) => fc.oneof(...choice.split('|').map(event));
    const choices = Object.keys(favour).map((key) => ({
      // Never all zero.
      weight: (EVENTS[key]?.weight ?? 3) * favour[key] + Number(key === 'type'),
      arbitrary: fc.tuple(...key.split(' ').map(step)),
    }));
    return fc.array(fc.oneof(...choices), {
      minLength: 4,
      maxLength: 12,
      size: 'max',
    });
  })
  .map((runs) => runs.flat());

function* plainer(value, lists) {
  for (const [key, [plain]] of Object.entries(lists))
    if (value[key] !== plain) yield { ...value, [key]: plain };
}

/** Each story that is one step simpler. */
function* simpler({ app, events }) {
  const { readers } = app;
  for (let i = events.length - 1; i >= 0; i--)
    yield { app, events: events.toSpliced(i, 1) };
  // Some events undo each other, so that neither can go alone.
  for (let i = events.length - 2; i >= 0; i--)
    yield { app, events: events.toSpliced(i, 2) };
  for (const i of readers.keys())
    yield { app: { ...app, readers: readers.toSpliced(i, 1) }, events };

  for (const next of plainer(app, APP)) {
    if (JSON.stringify(possible(next)) !== JSON.stringify(app))
      yield { app: possible(next), events };
  }
  for (const [i, reader] of readers.entries()) {
    for (const next of plainer(reader, READER))
      yield { app: { ...app, readers: readers.with(i, next) }, events };
  }
  for (const [i, event] of events.entries()) {
    const lists = { ...EVENTS[event.type].draws, pace: ['rest'] };
    for (const next of plainer(event, lists))
      yield { app, events: events.with(i, next) };
  }
}

/** Shrinks the story itself: `chain` would draw new events at each step. */
class Stories extends fc.Arbitrary {
  #drawn = fc.record({ app: apps, events: eventLists });

  #pinned;
  #ignored;

  constructor({ pinned = {}, ignored = [] }) {
    super();
    const unknown = Object.keys(pinned).find(
      (key) => !(key in APP || key === 'readers'),
    );
    if (unknown) throw new Error(`An app has no "${unknown}".`);
    this.#pinned = pinned;
    this.#ignored = ignored;
  }

  generate(random) {
    const { app, events } = this.#drawn.generate(random, undefined).value;
    return this.#valueOf(
      { app: possible({ ...app, ...this.#pinned }), events },
      0,
    );
  }

  canShrinkWithoutContext() {
    return false;
  }

  /** Goes on from the step that last worked, and round again. */
  shrink(story, start) {
    const steps = [...simpler(story)].map((next, i) => this.#valueOf(next, i));
    return fc.Stream.of(...steps.slice(start), ...steps.slice(0, start));
  }

  #valueOf(story, step) {
    return new fc.Value({ ...story, ignored: this.#ignored }, step);
  }
}

/** `pinned` fixes parts of the app, and `ignored` names faults to play on through. */
export const stories = (focus = {}) => new Stories(focus);

/** What is not plain about the app. */
export function describeApp(app) {
  const settings = Object.entries(APP)
    .filter(([key, [plain]]) => app[key] !== plain && !key.startsWith('start'))
    .map(([key]) => `${key}: ${app[key]}`);
  const forms = app.readers.map(
    ({ via, rule, place }, name) =>
      `form ${name} in the ${place}, behind ${via === 'can-visit' ? 'can-visit "desk"' : `${via} (${rule} rule)`}`,
  );
  return [...settings, ...forms].join('; ') || 'the plainest';
}
