// Breaks dist/ in one way at a time, and fails if the addon's browser tests do not notice.
// npm run test:mutations [-- part of a name]

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

/** @type {Record<string, [file: string, from: string, to: string]>} */
const MUTATIONS = {
  'decision: a promise grants': [
    'core/check',
    'if (!isThenable(result))',
    'if (true)',
  ],
  'decision: a no from before is ignored': [
    'core/rule',
    '(verdict) => verdict === undefined',
    '(verdict) => !verdict',
  ],
  'decision: an attribute may replace a rule': [
    'core/attributes',
    'isHookName(key) || isRuleName(key)',
    'false',
  ],
  'decision: a built-in member is a rule': [
    'core/evaluate',
    '!isReserved(rule, Ability.prototype)',
    'true',
  ],
  'decision: claims count for another user': [
    'core/ability',
    'if (definer === ability)',
    'if (false)',
  ],
  'decision: an answer for the last user is kept': [
    'session/identity',
    'stamp === this.stamp',
    'true',
  ],
  'decision: a helper does not follow the user after an await': [
    'templates/live-check',
    'void identity.stamp;',
    '',
  ],
  'decision: a read that threw leaves the old value': [
    'core/cached',
    'this.#cache = createCache(this.#compute);',
    '',
  ],
  'guard: the verdict is not awaited': [
    'routing/wrap-hooks',
    'andThen(admit(transition),',
    'andThen(Boolean(admit(transition)),',
  ],
  'guard: lazy routes are not covered': [
    'routing/internals',
    'routePromise.then(visit, ignore)',
    '',
  ],
  'guard: parents are not asked again': [
    'routing/gate',
    'routesDownTo(transition, route),',
    '[route],',
  ],
  'guard: redirect() runs after a denial': [
    'routing/gate',
    'this.#stopped.has(transition)',
    'false',
  ],
  'guard: an overtaken guard still acts': [
    'routing/gate',
    'if (!denial || transition.isAborted)',
    'if (!denial)',
  ],
  'guard: signed-in is negated': [
    'routing/judge',
    'isSignedIn === needsUser',
    'isSignedIn !== needsUser',
  ],
  'guard: a loading user is moved off': [
    'routing/sentry',
    'if (identity.isLoading)',
    'if (false)',
  ],
  'user: a late load is kept': [
    'session/user-loader',
    'this.#load === load && this.#login === login',
    'true',
  ],
  'user: a new key keeps the old user': [
    'session/user-loader',
    'last.key === key',
    'true',
  ],
  'user: setup() does not await the user': [
    'session/with-current-user',
    'await loader.settled()',
    'loader.settled()',
  ],
  'user: a signed-out session keeps its user': [
    'session/identity',
    'session.isAuthenticated === false',
    'false',
  ],
};

/** @returns {number} How many tests failed. */
function countFailures() {
  const { stdout, stderr } = spawnSync(
    'npm',
    ['run', 'test:browser', '--', '--filter', '!Demo'],
    {
      encoding: 'utf8',
      maxBuffer: Infinity,
    },
  );
  const failures = /^# fail +(\d+)/m.exec(stdout)?.[1];
  if (failures === undefined)
    throw new Error(`The tests did not run.\n${stdout}${stderr}`);
  return Number(failures);
}

const chosen = Object.entries(MUTATIONS)
  .filter(([name]) => name.includes(process.argv[2] ?? ''))
  .map(([name, [module, from, to]]) => {
    const file = new URL(`../dist/${module}.js`, import.meta.url);
    const original = fs.readFileSync(file, 'utf8');
    if (!original.includes(from))
      throw new Error(`dist/${module}.js no longer has: ${from}`);
    return { name, file, original, mutant: original.replace(from, to) };
  });
if (chosen.length === 0) throw new Error('No mutation has that name.');
if (countFailures() > 0)
  throw new Error('The tests fail even with no mutation.');

let survivors = 0;
for (const { name, file, original, mutant } of chosen) {
  fs.writeFileSync(file, mutant);
  try {
    const failures = countFailures();
    if (failures === 0) survivors++;
    console.log(
      `${failures > 0 ? `caught by ${failures}` : 'SURVIVED'}: ${name}`,
    );
  } finally {
    fs.writeFileSync(file, original);
  }
}

console.log(`\n${chosen.length - survivors} passed, ${survivors} failed`);
process.exitCode = survivors > 0 ? 1 : 0;
