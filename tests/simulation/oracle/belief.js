// What a sound app may believe about its person, given what it has been told. Each answer is the
// set of the truths that have held since the app last had reason to ask.

import { usesWithCurrentUser } from '../app/session';

const NO = { may: false, must: false };
export const YES = { may: true, must: true };
export const both = (a, b) => ({ may: a.may && b.may, must: a.must && b.must });
const among = (values) => ({
  may: values.includes(true),
  must: !values.includes(false),
});

export const asksServer = (rule) => rule !== 'sync' && rule !== 'classic';

export class Belief {
  /** Whether a user has ever arrived, and whether the last one asked for did not. */
  hasUser;
  isUserFailing = false;
  /** Whether a request has failed, with no cue to ask again since. */
  isFailing = false;

  #app;
  #server;
  #userAt;
  #rulesAt;
  /** Cues since the last rest, as `{ user, rules, heals }`. A failure voids them. */
  #cues = {};
  #claims = [];
  #heardYes = new Set();
  #lastLoad;

  constructor(app, server, person) {
    this.#app = app;
    this.#server = server;
    this.person = person;
    this.#userAt = this.#rulesAt = server.now;
    this.hasUser = !!person && app.recipe === 'oidc';
  }

  claims(isEditor) {
    this.#claims.push(isEditor);
  }

  /** The app has reason to ask again: for the `user`, for `rules`, and for whatever has failed. */
  cue(...names) {
    for (const name of names) this.#cues[name] = this.#server.now;
    if (this.#server.isUp) this.#cues.heals = true;
  }

  tokenRefreshes() {
    this.cue('rules');
    if (usesWithCurrentUser(this.#app)) this.cue('user');
  }

  sent(request) {
    if (request.kind === 'user') this.#lastLoad = request;
  }

  arrived(request) {
    const { kind, rule, value, error } = request;
    if (request === this.#lastLoad) this.isUserFailing = !!error;
    if (kind === 'user' && value) this.hasUser = true;
    if (kind === 'rule' && value) this.#heardYes.add(rule);
    if (error && (kind === 'user' || kind === 'rule')) {
      this.isFailing = true;
      this.#cues = {};
    }
  }

  /** At rest, the app has had the replies to all that it was cued to ask. */
  catchUp() {
    const { user, rules, heals } = this.#cues;
    this.#userAt = user ?? this.#userAt;
    this.#rulesAt = rules ?? this.#rulesAt;
    if (heals) this.isFailing = false;
    this.#claims = this.#claims.slice(-1);
    this.#cues = {};
  }

  /** Whether there is a signed-in user. */
  get user() {
    if (!this.hasUser) return NO;
    if (this.#app.recipe === 'oidc') return YES;
    return this.#since(this.#userAt, 'exists');
  }

  /** What `rule` says. An async rule has been asked anew at `askedAt`; a remote one may be reused. */
  rule(rule, doc, askedAt = 0) {
    if (doc && doc.state !== 'draft') return NO;
    if (doc?.isNew) return this.user;
    return both(this.user, this.#editor(rule, askedAt));
  }

  #editor(rule, askedAt) {
    if (!asksServer(rule)) {
      return this.#app.roles === 'claims'
        ? among(this.#claims)
        : this.#since(this.#userAt, 'isEditor');
    }
    const at = Math.max(this.#rulesAt, rule === 'async' ? askedAt : 0);
    const { may, must } = this.#since(at, 'isEditor');
    return { may: may && this.#heardYes.has(rule), must };
  }

  #since(start, fact) {
    const server = this.#server;
    const values = [];
    for (let at = start; at <= server.now; at++)
      values.push(server[fact](this.person, at));
    return among(values);
  }
}
