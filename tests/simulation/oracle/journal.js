// What the oracle notes down as a story goes, for the checks to go by.

import { usesWithCurrentUser } from '../app/session';
import { Belief } from './belief';
import { claimsEditor, personIn } from '../server';

/** Requests for one event, for each thing that asks. */
const HANDFUL = 4;
const RENEWALS = 4;
/** A rule that sets itself off takes some rounds to be told from a person who types fast. */
const RESTLESS_ROUNDS = 60;

const PAGES = {
  '/': 'index',
  '/team': 'team.index',
  '/login/forgot': 'forgot',
  '/logout/history': 'auth.logout.history',
};
export const areaOf = (page) => page?.split('.')[0];

function pageAt(url) {
  const [path] = url.split('?');
  // It leads to the desk, for whoever may visit that.
  if (path === '/start') return { page: 'desk', isOptional: true };
  if (!path.startsWith('/docs/'))
    return { page: PAGES[path] ?? path.slice(1).replace('/', '.') };

  const state = path.endsWith('published') ? 'published' : 'draft';
  return { page: 'doc', doc: { state, isNew: path.endsWith('new') } };
}

export class Journal {
  /** The first fault: `{ kind, detail }`. */
  fault;
  /** How often each row had something to hold the app to. */
  demands = {};

  app;
  server;
  #ignored;
  /** When the tokens came that may have counted, with nothing new in them. */
  #tokenTimes = [];
  /** The user whose records this page load may hold. */
  cachedUser;
  belief;
  /** What has happened since the last rest. */
  since = {};
  /** The screen at the last rest, with the server's time then, and when its page was entered. */
  last = {};
  /** The forms that must still be there, and their text. */
  kept = new Map();
  requestsLeft = 0;
  /** Who was signed in when each `lastDenial` was first seen. */
  denied = new WeakMap();

  /** A kind of fault that has any of the `ignored` texts does not end the story. */
  constructor(app, server, ignored) {
    this.#ignored = ignored;
    this.app = app;
    this.server = server;
  }

  fail(row, what, detail = '') {
    const kind = `${row}: ${what}`;
    if (!this.#ignored.some((text) => kind.includes(text)))
      this.fault ??= { kind, detail };
  }

  demand(row, holds, what, detail) {
    this.demands[row] = (this.demands[row] ?? 0) + 1;
    if (!holds) this.fail(row, what, detail);
  }

  get isRested() {
    return this.requestsLeft === 0;
  }

  get isSwitchingBlind() {
    return !!this.since.isBlind;
  }

  /** Says whether the app was at rest until now. */
  stirs() {
    const wasCalm = !this.since.isStirred;
    this.since.isStirred = true;
    return wasCalm;
  }

  allowRequests() {
    const { readers, renews } = this.app;
    const restless = readers.filter(({ rule }) => rule === 'restless');
    // Besides the readers: the user, a guard, and a model.
    const askers =
      readers.length +
      this.app.rows +
      3 +
      Number(this.app.protectRoutes === 'with a rule');
    this.requestsLeft +=
      askers * (HANDFUL + (renews ? RENEWALS : 0)) +
      restless.length * RESTLESS_ROUNDS;
  }

  pageLoads() {
    this.belief = undefined;
    this.#tokenTimes = [];
    this.cachedUser = undefined;
    this.last = { at: this.server.now };
    this.since = { isStirred: true, mustBeOut: this.since.mustBeOut };
    this.#moves();
    this.allowRequests();
  }

  sessionIs(data) {
    const person = personIn(data);
    if (person !== this.belief?.person) {
      const since = this.since;
      if (this.belief) {
        const wanted = since.follows;
        this.#moves();
        Object.assign(since, { isOtherPerson: true, wanted });
        since.follows = undefined;
      }
      const { isInClosedWorkspace = false } = this.belief ?? {};
      this.belief = new Belief(this.app, this.server, person);
      this.belief.isInClosedWorkspace = isInClosedWorkspace;
    }
    this.belief.claims(claimsEditor(data));
  }

  asksFor(url, { backFrom, beatsSignIn } = {}) {
    const since = this.since;
    const wasCalm = this.#moves();
    // A sign-in or sign-out that is under way has a destination of its own.
    const isRacing = since.isOtherPerson || since.isSigning;

    since.mustBeOut = url === '/logout' && !isRacing;
    if (url === '/logout') since.isSigning = true;
    else if (beatsSignIn || !isRacing) since.wanted = pageAt(url);
    since.backFrom = wasCalm ? backFrom : undefined;
    since.isCalmLink = wasCalm;
  }

  signsIn() {
    this.#moves();
    Object.assign(this.since, {
      isSigning: true,
      mustBeOut: false,
      isOnPurpose: false,
    });
  }

  signsOut({ isOnPurpose } = {}) {
    this.#moves();
    Object.assign(this.since, {
      isSigning: true,
      mustBeOut: true,
      isOnPurpose,
    });
  }

  /** Someone else takes over the session. If they pass the page's guards, they get it too. */
  switches({ isBlind }) {
    const { page, url, doc } = this.last;
    const wasCalm = this.#moves();
    const follows =
      wasCalm && this.isGuarded(page) && usesWithCurrentUser(this.app)
        ? pageAt(url)
        : undefined;
    // The guard may be asked about the old model first, and about the new one after.
    if (follows?.doc)
      follows.doc = { state: doc.state, isNew: doc.isNew && follows.doc.isNew };
    Object.assign(this.since, { isBlind, follows, mustBeOut: false });
  }

  /** Another tab wrote data that does not say whose it is, so a failed load may drop the user. */
  unsureWhoWrote() {
    this.since.isUnsure = true;
  }

  /** A token with the same claims counts twice a minute, and only `withCurrentUser` follows it. */
  tokenRefreshes(hasNewClaims) {
    this.stirs();
    const recent = this.#tokenTimes.filter((at) => Date.now() - at < 61_000);
    const counts =
      usesWithCurrentUser(this.app) && !this.app.renews && recent.length < 2;
    this.#tokenTimes.push(Date.now());
    if (hasNewClaims || counts) this.belief.tokenRefreshes();
  }

  discards() {
    this.#moves();
    Object.assign(this.since, { isSigning: true, isOnPurpose: true });
  }

  /** The app has been told that its user is another. */
  forgetsUser({ loadsPage }) {
    this.cachedUser = undefined;
    if (loadsPage)
      Object.assign(this.since, { wanted: undefined, isSigning: true });
  }

  userReloads() {
    this.stirs();
    this.belief.cue('user', 'rules');
  }

  refreshes() {
    this.stirs();
    this.since.isRefreshed = true;
    this.belief.cue('rules');
  }

  /** It is another question, so a failure may deny. */
  workspaceIs(workspace) {
    this.stirs();
    this.belief.isInClosedWorkspace = workspace === 'closed';
    Object.assign(this.since, {
      isRefreshed: true,
      hasOtherWorkspace: true,
      wanted: undefined,
    });
  }

  comesOnline() {
    if (this.stirs()) this.belief.cue();
  }

  queryChanges() {
    this.stirs();
    Object.assign(this.since, { isQueried: true, backFrom: undefined });
  }

  docChanges() {
    this.stirs();
    this.since.isDocChanged = true;
  }

  typed(form) {
    if (this.kept.has(form)) this.kept.set(form, form.value);
  }

  sent(request) {
    this.stirs();
    request.belief = this.belief;
    this.belief.sent(request);
    if (request.kind !== 'file' && --this.requestsLeft < 1)
      this.fail('Rest', 'too many requests', `The last: ${request.kind}.`);
  }

  arrived(request) {
    if (request.belief === this.belief) this.belief.arrived(request);
    if (!request.error || request.kind === 'save') return;
    this.since.hasFailure = true;
  }

  uncaught(error) {
    const message = String(error?.message ?? error).split('\n')[0];
    const what = message.replace(/"[^"]*"|'[^']*'|<[^>]*>/g, '…').slice(0, 70);
    this.fail('Rest', `uncaught "${what}"`, error?.stack);
  }

  isGuarded(page) {
    return (
      ['inbox', 'desk', 'team', 'doc', 'auth'].includes(areaOf(page)) ||
      (page === 'report' && this.app.protectRoutes)
    );
  }

  /** The person has moved on, so the screen may change. */
  #moves() {
    this.kept.clear();
    Object.assign(this.since, {
      hasMoved: true,
      wanted: undefined,
      backFrom: undefined,
      isCalmLink: false,
    });
    return this.stirs();
  }
}
