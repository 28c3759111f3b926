/**
 * Breaks that the simulation must notice by itself: a module in dist/, text that it has once, and
 * what replaces that.
 * @type {Record<string, [module: string, from: string, to: string]>}
 */
export const SIMULATED = {
  'simulation: a form goes while its rule is asked again': [
    'live/answer.js',
    'mayKeepLast ? state.last : undefined',
    'undefined',
  ],
  'simulation: any failure denies': [
    'live/answer.js',
    'this.#state.isDoubted ? undefined : this.#state.last',
    'undefined',
  ],
  'simulation: a change of the user asks nothing': [
    'live/answer.js',
    'asker.changes !== lastAsker.changes',
    'false',
  ],
  'simulation: a failure is never tried again': [
    'live/answer.js',
    'state.retries !== triggers.retries',
    'false',
  ],
  'simulation: a rule may set itself off for ever': [
    'live/pace.js',
    'wasQuiet && isLast',
    'false',
  ],
  'simulation: a late reply is used': [
    'live/answer.js',
    ' || this.#state.run !== run',
    '',
  ],
  'simulation: each rotating token counts': [
    'session/login.js',
    'isRotatingToken(isSignIn) &&',
    'false &&',
  ],
  'simulation: an omitted tenant is another': [
    'session/login.js',
    '(!isSignIn || isAmong(last.tenant, fresh.tenant))',
    'isAmong(last.tenant, fresh.tenant)',
  ],
  'simulation: a deleted user is signed in': [
    'session/asker.js',
    "status !== 'refused'",
    'true',
  ],
  'simulation: a page is rendered for the next person': [
    'routing/route-owners.js',
    'isShown ? undefined : depth',
    'undefined',
  ],
  'simulation: an unsaved edit holds nothing': [
    'routing/unsaved-edit.js',
    'readField(model, key) === true',
    'false',
  ],
  'simulation: signing out needs the user': [
    'routing/navigation.js',
    'this.isLogoutRoute(target)',
    'false',
  ],
  'simulation: a page lost to a failure stays lost': [
    'routing/look.js',
    'denial?.isFailure ? undefined : enter',
    'true ? undefined : enter',
  ],
  'simulation: each guard is asked at a refresh or a change of query': [
    'routing/when-to-ask.js',
    "STEPS[standing][KINDS.indexOf(kind)] ?? 'ask'",
    "'ask'",
  ],
  'simulation: redirectTo / opens the whole layout': [
    'routing/exemptions.js',
    '!/^\\/([?#]|$)/.test(to)',
    'true',
  ],
  "simulation: the logout route's children skip the rules": [
    'session/logout-route.js',
    "name.replace(/\\.index$/, '')",
    "name.replace(/(logout)\\..*/, '$1')",
  ],
  'simulation: a second 401 forgets the lost page': [
    'routing/simple-auth.js',
    'setAttempted(session, attemptedTransition);',
    '',
  ],
};
