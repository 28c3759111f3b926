import { _cancelTimers, run } from '@ember/runloop';
import { tracked } from '@glimmer/tracking';
import { Doc } from './app/abilities';
import { createApp } from './app/index';
import { usesWithCurrentUser } from './app/session';
import {
  hasTenant,
  hasUserKey,
  personIn,
  ServerError,
  tokenIn,
  userOf,
} from './server';

const never = () => new Promise(() => {});

/** One load of the page: the running app, and its network and storage. */
export class Tab {
  isClosed = false;
  isSigningIn = false;
  /** Whether the data names the user, and whether any since the page loaded has named the tenant. */
  knowsUser = false;
  knowsTenant = false;
  /** Nobody may edit in the other one. Only remote rules know of it. */
  @tracked workspace = 'open';
  /** The doc that was last rendered. */
  doc;
  /** What the next refreshes of the token will get. */
  refreshes = [];

  #world;
  #application;
  #setup;

  constructor(world) {
    this.#world = world;
    this.history = world.history;
    /** A list on every page, which a feed changes. */
    this.rows = Array.from({ length: world.app.rows }, (_, id) => new Doc(id));
  }

  async open() {
    const { app, root } = this.#world;
    this.store(this.data);
    this.#application = createApp(app, this, root);
    await this.#application.boot();
    this.owner = this.#application.buildInstance();
    await this.owner.boot();

    this.router.on('routeWillChange', ({ to, isAborted }) => {
      this.#world.trace(
        `the router ${isAborted ? 'gives up' : 'heads for'} ${to?.name}`,
      );
      if (this.spend()) throw new Error('The router is in a loop.');
    });
    if (app.refreshesAfterTransition)
      this.router.on('routeDidChange', () => this.#pollThenRefresh());
    this.owner.startRouting();
  }

  close() {
    this.isClosed = true;
    this.history.onPop = undefined;
    // eslint-disable-next-line ember/no-runloop -- the next app needs the element now
    run(() => this.#application?.destroy());
    // The authenticators' own, for a token's expiry.
    _cancelTimers();
  }

  async #pollThenRefresh() {
    await this.requestFile('the notifications');
    this.#world.oracle.allowRequests();
    this.#world.oracle.refreshes();
    this.can.refresh();
  }

  get router() {
    return this.owner.lookup('service:router');
  }

  get can() {
    return this.owner.lookup('service:can');
  }

  get lastDenial() {
    return this.isClosed ? null : this.owner && this.can.lastDenial;
  }

  get session() {
    const isAccount = this.#world.app.recipe === 'account';
    return this.owner.lookup(isAccount ? 'service:account' : 'service:session');
  }

  get isInTransition() {
    // eslint-disable-next-line ember/no-private-routing-service
    return !!this.owner.lookup('router:main')._routerMicrolib?.activeTransition;
  }

  get data() {
    return this.#world.data;
  }

  get person() {
    return personIn(this.data);
  }

  /** Only `withCurrentUser` may be set up again when the application route is refreshed. */
  setUpSession() {
    if (usesWithCurrentUser(this.#world.app)) return this.session.setup();
    return (this.#setup ??= Promise.resolve(this.session.setup()));
  }

  store(data) {
    if (this.isClosed) return;
    this.#world.data = tokenIn(data) ? structuredClone(data) : undefined;
    this.knowsUser = hasUserKey(data);
    this.knowsTenant ||= hasTenant(data);
    this.#world.oracle.sessionIs(this.data);
  }

  /** Counts a piece of work. In a loop, or a closed tab, it gives a promise that never settles. */
  spend() {
    return this.isClosed || !this.#world.spend() ? never() : undefined;
  }

  /** What a page shows of its user. It runs in each render in which that has changed. */
  greet(page, model) {
    if (page === 'doc') this.doc = model;
    if (this.isClosed || !usesWithCurrentUser(this.#world.app)) return '';

    const user = this.session.currentUser;
    this.#world.oracle.rendered(page, model?.owner, user);
    return user?.id;
  }

  /** What the app does for another user: it loads its root URL, unless it `clearsItself`. */
  userChanges(clearsItself) {
    this.#world.oracle.forgetsUser({ loadsPage: !clearsItself });
    if (!clearsItself) this.replacePage('/');
  }

  checkKey(key, data) {
    this.#world.oracle.demand(
      'One person',
      !key || key === userOf(personIn(data)),
      "a token has someone else's user key",
    );
  }

  requestToken(person) {
    const { server } = this.#world;
    this.isSigningIn = true;
    return this.request({ kind: 'sign-in', person }, () => {
      if (!server.exists(person)) throw new ServerError(401);
    })
      .finally(() => (this.isSigningIn = false))
      .then(() => server.issue(person));
  }

  requestUser(data) {
    const person = personIn(data);
    return this.request({ kind: 'user', person }, () =>
      this.#world.server.userFor(person),
    );
  }

  requestRule(rule) {
    return this.request({ kind: 'rule', rule }, () =>
      this.#world.server.isEditor(this.person),
    );
  }

  /** What an app does whose tokens are always about to expire. */
  renewToken() {
    const { server } = this.#world;
    if (this.person && !this.isSigningIn && !this.isClosed)
      this.session.renew(server.issue(this.person, this.data));
  }

  /** With no error template, Ember itself is stranded by a model that fails, so none does. */
  requestModel(build) {
    const { errorPage, hasTwin } = this.#world.app;
    const isCached = !errorPage || hasTwin;
    return this.request({ kind: 'model', isCached }, () => build(this.person));
  }

  requestFile(name) {
    const request = { kind: 'file', name, isCached: true, person: null };
    return this.request(request, () => {});
  }

  /** `location.replace`: the old page runs on until the new one arrives. */
  replacePage(url) {
    dispatchEvent(new Event('beforeunload'));
    this.requestFile('a new page').then(() => {
      this.history.location().replaceURL(url);
      this.#world.nextPage = true;
    });
  }

  request(details, answer) {
    const request = { person: this.person, ...details };
    return (
      this.spend() ??
      new Promise((resolve, reject) =>
        this.#world.send(Object.assign(request, { resolve, reject }), answer),
      )
    );
  }
}
