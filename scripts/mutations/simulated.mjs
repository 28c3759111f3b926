/**
 * Breaks that the simulation must notice by itself: a module in dist/, text that it has once, and
 * what replaces that.
 * @type {Record<string, [module: string, from: string, to: string]>}
 */
export const SIMULATED = {
  'simulation: a form goes while its rule is asked again': [
    'live/answer.js',
    'isSteady ? state.last : undefined',
    'undefined',
  ],
  'simulation: any failure denies': [
    'live/answer.js',
    'isDoubted ? undefined : last',
    'undefined',
  ],
  'simulation: news of the user asks nothing': [
    'live/answer.js',
    'asker.facts !== before.facts',
    'false',
  ],
  'simulation: a failure is never tried again': [
    'live/answer.js',
    'state.retries !== triggers.retries',
    'false',
  ],
  'simulation: a rule may set itself off for ever': [
    'live/answer.js',
    'pace.pauseAfter(isNews)',
    '0',
  ],
  'simulation: a late reply is used': [
    'live/answer.js',
    'if (this.#state !== expected)',
    'if (false)',
  ],
  'simulation: each renewed token is news': [
    'session/renewals.js',
    'isOurs(paths, isInThisTab) {',
    'isOurs(paths, isInThisTab) { return false;',
  ],
  'simulation: an omitted tenant is another': [
    'session/logins.js',
    'values.every((value) =>',
    'values.length === known[i].length && values.every((value) =>',
  ],
  'simulation: a deleted user is signed in': [
    'session/asker.js',
    "status !== 'refused'",
    'true',
  ],
  'simulation: a page is rendered for the next person': [
    'routing/curtain.js',
    'isShown ? undefined : depth',
    'undefined',
  ],
  'simulation: an unsaved edit holds nothing': [
    'routing/page.js',
    'readField(model, key) === true',
    'false',
  ],
  'simulation: signing out needs the user': [
    'routing/navigation.js',
    'signsOut(target)',
    'false',
  ],
  'simulation: a page lost to a failure stays lost': [
    'routing/leaving.js',
    'isOver ? { stopped } : undefined',
    'undefined',
  ],
  'simulation: a change of query is an entry': [
    'routing/entering.js',
    '!(isOwnPage && isQueryChange)',
    'true',
  ],
};
