import { isDestroying, registerDestructor } from '@ember/destroyable';
import { get } from '@ember/object';
import { Cached } from '../ember/cached.ts';
import { Cell } from '../ember/cell.ts';
import { holdTests } from '../ember/waiter.ts';
import { watch } from '../ember/watch.ts';
import type { CurrentUser } from '../core/types.ts';
import type { Loading } from './loading.ts';

export interface LoaderSession {
  loadUser(data: unknown): unknown;
  userKey(data: unknown): unknown;
  handleUserError(error: unknown): unknown;
}

/** One state of the stored data. A token refresh makes a new one with the same `person`. */
interface Login {
  data: unknown;
  fingerprint: string;
  key: unknown;
  person: object;
  /** Set if `userKey` threw, so that there is no telling who this is. */
  failure?: { error: unknown };
}

interface Load {
  login: Login;
  done: Promise<void>;
  end(): void;
}

interface Outcome {
  login: Login;
  failure?: { error: unknown };
}

/**
 * Keeps a user loaded for a session. Everything it shows is derived from the session's state, so a
 * user is gone the moment their session is, without waiting for the watcher.
 */
export class UserLoader implements Loading {
  /** Set while the stored session is being restored. */
  restoring: Promise<void> | undefined;

  #session: LoaderSession;
  /** Calls of `authenticate()` under way. New data during one is a login, not a refresh. */
  #authenticating = 0;
  #logins = new Cell(0);
  #lastLogin: Login | undefined;
  #loginCache = new Cached(() => (this.#lastLogin = this.#readLogin()));
  #found = new Cell<{ person: object; user: CurrentUser | null } | undefined>(
    undefined,
  );
  #user = new Cached(() => {
    const found = this.#found.value;
    return found && found.person === this.#login?.person ? found.user : null;
  });
  #shownOutcome = new Cell<Outcome | undefined>(undefined);
  // An untracked twin, because a rule may wait for the user, and start a load, while rendering.
  #outcome: Outcome | undefined;
  #load: Load | undefined;

  constructor(session: LoaderSession) {
    this.#session = session;
  }

  start(): void {
    registerDestructor(this.#session, () => this.#drop());
    watch(
      this.#session,
      () => this.#login,
      () => this.#tidy(),
    );
  }

  get user(): CurrentUser | null {
    return this.#user.value;
  }

  set user(user: CurrentUser | null) {
    const login = this.#login;
    if (login) this.#found.value = { person: login.person, user };
  }

  get isLoading(): boolean {
    const login = this.#login;
    return login !== undefined && this.#shownOutcome.value?.login !== login;
  }

  get failure(): { error: unknown } | undefined {
    const outcome = this.#shownOutcome.value;
    return outcome?.login === this.#login ? outcome?.failure : undefined;
  }

  wait(mayRetry: boolean): Promise<void> | undefined {
    if (this.restoring) return this.restoring.then(() => this.wait(mayRetry));

    this.sync();
    if (mayRetry && !this.#load && this.#outcome?.failure) this.#begin();

    const failure = () => {
      const outcome = this.#outcome;
      const matters =
        outcome?.login === this.#login && (mayRetry || !this.user);
      return matters ? outcome?.failure : undefined;
    };
    if (!this.#isBusy && !failure()) return undefined;

    return this.settled().then(() => {
      if (failure()) throw failure()!.error;
    });
  }

  /** Resolves when no load is under way, whether or not the last one failed. */
  async settled(): Promise<void> {
    for (this.sync(); this.#isBusy; this.sync()) await this.#load!.done;
  }

  /** Notes a login that `authenticate()` has made. */
  async authenticate<T>(work: () => T): Promise<T> {
    const before = this.#login;
    this.#authenticating++;
    try {
      const result = await work();
      // With cookies, two users' data can be equal.
      if (before && before === this.#login && before.key === undefined)
        this.#logins.value++;
      return result;
    } finally {
      this.sync();
      this.#authenticating--;
    }
  }

  reload(): Promise<void> {
    this.#shownOutcome.value = undefined;
    this.#begin();
    return this.settled();
  }

  /** Starts or drops a load, to match the session. */
  sync(): void {
    if (this.#login !== (this.#load ?? this.#outcome)?.login) this.#begin();
  }

  /** Not once `handleUserError` has begun: it may be waiting for a transition that asks this. */
  get #isBusy(): boolean {
    return this.#load !== undefined && this.#outcome === undefined;
  }

  get #login(): Login | undefined {
    return this.#loginCache.value;
  }

  #readLogin(): Login | undefined {
    const session = this.#session;
    if (!get(session, 'isAuthenticated')) return undefined;

    const last = this.#lastLogin;
    const data = get(session, 'data.authenticated') ?? {};
    const fingerprint = JSON.stringify([this.#logins.value, data], sortKeys);
    if (fingerprint === last?.fingerprint) return last;

    let key;
    try {
      key = session.userKey(data) ?? undefined;
    } catch (error) {
      return { data, fingerprint, key: {}, person: {}, failure: { error } };
    }
    const isSamePerson =
      last && last.key === key && (key !== undefined || !this.#authenticating);
    return { data, fingerprint, key, person: isSamePerson ? last.person : {} };
  }

  #tidy(): void {
    this.sync();
    // Hidden already. This lets the garbage collector have them.
    if (this.#lastLogin === undefined && this.#found.value) {
      this.#found.value = this.#shownOutcome.value = undefined;
    }
  }

  #drop(): void {
    this.#load?.end();
    this.#load = this.#outcome = undefined;
  }

  #begin(): void {
    this.#drop();
    const login = this.#login;
    if (!login || isDestroying(this.#session)) return;

    const load = { login } as Load;
    load.done = new Promise<void>((resolve) => (load.end = resolve));
    void load.done.then(holdTests());
    this.#load = load;

    // Deferred, because the caller may be rendering, when tracked state must not change.
    void Promise.resolve(load)
      .then((load) => this.#run(load))
      .finally(() => {
        if (this.#load === load) this.#load = undefined;
        load.end();
      });
  }

  async #run(load: Load): Promise<void> {
    const { login } = load;
    const isCurrent = () => this.#load === load && this.#login === login;
    if (!isCurrent()) return;
    this.#shownOutcome.value = undefined;

    try {
      if (login.failure) throw login.failure.error;
      const user = await this.#session.loadUser(login.data);
      if (!isCurrent()) return;
      this.user = user || null;
      this.#shownOutcome.value = this.#outcome = { login };
    } catch (error) {
      if (!isCurrent()) return;
      this.#shownOutcome.value = this.#outcome = { login, failure: { error } };
      // Guards wait for this too, so that one that signs out sends them to the login route.
      await this.#session.handleUserError(error);
    }
  }
}

function sortKeys(_: string, value: unknown): unknown {
  return typeof value === 'object' && value && !Array.isArray(value)
    ? Object.fromEntries(
        Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)),
      )
    : value;
}
