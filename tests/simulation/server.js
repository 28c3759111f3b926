/** A person is a user in a tenant, such as `ann@a`. */
export const userOf = (person) => person?.split('@')[0];
export const tenantOf = (person) => person?.split('@')[1];

export const tokenIn = (data) => data?.access_token ?? data?.token;
export const personIn = (data) => tokenIn(data)?.split('#')[0] ?? null;
const claimsIn = (data) => data?.tokenData ?? data?.userinfo ?? data;
export const claimsEditor = (data) => !!claimsIn(data)?.roles?.length;
export const userKeyIn = (data) =>
  claimsIn(data)?.user_id ?? claimsIn(data)?.sub;
export const hasUserKey = (data) => !!userKeyIn(data);
export const hasTenant = (data) => !!claimsIn(data)?.org_id;

const HOUR = 3600;

export class ServerError extends Error {
  constructor(status) {
    super(`The server said ${status}.`);
    this.status = status;
  }
}

/** The truth about who may do what, and the replies that are on their way. */
export class Server {
  isUp = true;
  /** Every truth that there has been. An index into it is a point in time. */
  history = [{ demoted: [], deleted: [] }];
  queue = [];
  /** While set, it gathers the requests for the user and for rules, which get no reply. */
  hanging;

  #app;
  #tokens = 0;
  #random;

  constructor(app) {
    this.#app = app;
    this.#random = app.order;
  }

  get now() {
    return this.history.length - 1;
  }

  exists(person, at = this.now) {
    return !this.history[at].deleted.includes(userOf(person));
  }

  isEditor(person, at = this.now) {
    return (
      !!person &&
      this.exists(person, at) &&
      !this.history[at].demoted.includes(person)
    );
  }

  /** Adds a name to `demoted` or `deleted`, or takes it out. */
  toggle(list, name) {
    const truth = this.history.at(-1);
    const others = truth[list].filter((one) => one !== name);
    const names = truth[list].includes(name) ? others : [...others, name];
    this.history.push({ ...truth, [list]: names });
  }

  userFor(person) {
    if (this.exists(person)) {
      const isEditor = this.#app.roles !== 'claims' && this.isEditor(person);
      return { id: userOf(person), roles: isEditor ? ['editor'] : [] };
    }
    if (this.#app.gone === 'null') return null;
    throw new ServerError(401);
  }

  /** What the authenticator gets at a sign-in, or at a refresh of `last`. Another tab stores it `withKey`. */
  issue(person, last, { withKey } = {}) {
    const { recipe, roles, keyless, omits } = this.#app;
    const token = `${person}#${++this.#tokens}`;
    const says = (what) => !last || (omits !== what && omits !== 'both');
    const isEditor =
      roles === 'stale claims' && last
        ? claimsEditor(last)
        : this.isEditor(person);

    const claims = {
      ...(says('tenant') && { org_id: tenantOf(person) }),
      ...(roles !== 'user' && { roles: isEditor ? ['editor'] : [] }),
    };
    const key = (name) =>
      !keyless && (withKey || says('user key')) && { [name]: userOf(person) };

    const expires = Date.now() + HOUR * 1000;
    const refresh_token = 'r';

    switch (recipe) {
      case 'account':
        return { token };
      case 'jwt': {
        const exp = Math.floor(expires / 1000);
        const tokenData = { ...key('user_id'), ...claims, exp };
        const jwt = `${token}.${btoa(JSON.stringify(tokenData))}.signature`;
        return { token: jwt, refresh_token, exp, tokenData };
      }
      case 'oidc': {
        const userinfo = { sub: userOf(person), ...claims };
        const tokens = { access_token: token, id_token: token, refresh_token };
        return { ...tokens, userinfo, expireTime: expires };
      }
      default: {
        const tokens = { access_token: token, refresh_token };
        const times = { expires_in: HOUR, expires_at: expires };
        return { ...tokens, ...times, ...key('user_id'), ...claims };
      }
    }
  }

  /** The answer is settled now, so it may be out of date when it arrives. */
  accept(request, answer) {
    try {
      if (!this.isUp && !request.isCached) throw new ServerError(503);
      request.value = answer();
    } catch (error) {
      request.error = error;
    }
    const hangs = this.hanging && ['user', 'rule'].includes(request.kind);
    (hangs ? this.hanging : this.queue).push(request);
  }

  stopHanging() {
    this.queue.push(...(this.hanging ?? []));
    this.hanging = undefined;
  }

  /** Takes the reply that arrives next. */
  next() {
    const quick = this.queue.filter(({ kind }) => kind !== this.#app.slow);
    const choices = quick.length ? quick : this.queue;
    // An `order` of 0 stays 0: first in, first out.
    this.#random = (this.#random * 48271) % 2147483647;
    const request = choices[this.#random % choices.length];
    this.queue = this.queue.filter((one) => one !== request);
    return request;
  }
}
