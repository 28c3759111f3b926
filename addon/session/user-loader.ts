import { isDestroying, registerDestructor } from '@ember/destroyable';
import { Cached } from '../ember/cached.ts';
import { Cell } from '../ember/cell.ts';
import { readField } from '../ember/read.ts';
import { holdTests } from '../ember/waiter.ts';
import { watch } from '../ember/watch.ts';
import { withFields } from './data-fields.ts';
import { Logins } from './logins.ts';
import { asUser } from './promised-user.ts';
import type { CurrentUser } from '../core/types.ts';
import type { DataSource, KeyReaders, Login } from './login.ts';
import type { Loading } from './promised-user.ts';

export interface LoaderSession extends KeyReaders {
  loadUser(data: unknown): unknown;
  handleUserError(error: unknown): unknown;
}

/** What `loadUser` gave for one login. */
interface Loaded {
  login: Login;
  user: CurrentUser | null | undefined;
  /** The id of the user that `loadUser` gave. It stays if the app assigns another `currentUser`. */
  loadedId: unknown;
}

/** How loading stands for one login. A reload, even a failed one, may still have the last user. */
type State = { login: Login; loaded: Loaded | undefined } & (
  { status: 'loading' | 'known' } | { status: 'failed'; error: unknown }
);

/** One call of `loadUser`, and of `handleUserError` if that fails. */
interface Load {
  login: Login;
  hasAnswer?: boolean;
  done: Promise<void>;
  end(): void;
}

/**
 * Keeps a user loaded for a session. Everything it shows is derived from the session's state, so a
 * user is gone the moment their session is, without waiting for the watcher.
 */
export class UserLoader implements Loading {
  /** Set while the stored session is being restored. */
  restoring: Promise<void> | undefined;
  readonly logins: Logins;

  #session: LoaderSession;
  #load: Load | undefined;
  #written = new Cell<State | undefined>(undefined);
  #current = new Cached((): State | undefined => {
    const login = this.logins.current;
    const state = this.#written.value;
    if (!login || haveSameReloadVersion(state?.login, login))
      return login && state;

    const isSamePerson = state?.login.firstVersion === login.firstVersion;
    const loaded = isSamePerson ? state.loaded : undefined;
    return { login, status: 'loading', loaded };
  });

  constructor(session: LoaderSession) {
    this.#session = session;
    this.logins = new Logins(session, session);
  }

  start(): void {
    registerDestructor(this.#session, () => this.#load?.end());
    watch(
      this.#session,
      () => this.logins.current,
      (login) => {
        this.#sync();
        // The signed-out user is hidden already. This lets the garbage collector free them.
        if (!login && this.#written.value) this.#written.value = undefined;
      },
    );
  }

  get loaded(): Loaded | undefined {
    return this.#state?.loaded;
  }

  get user(): CurrentUser | null | undefined {
    return this.loaded?.user;
  }

  set user(user: CurrentUser | null | undefined) {
    const state = this.#state;
    if (state) {
      const { login, loaded: { loadedId } = {} } = state;
      this.#written.value = { ...state, loaded: { login, user, loadedId } };
    }
  }

  get isLoading(): boolean {
    return this.#state?.status === 'loading';
  }

  get failure(): { error: unknown } | undefined {
    const state = this.#state;
    return state?.status === 'failed' ? state : undefined;
  }

  /** Whether the session's user no longer exists, or has failed to load. */
  get hasNoUser(): boolean {
    return this.user === null || (!this.loaded && !!this.failure);
  }

  wait(mayRetry: boolean): Promise<void> | undefined {
    if (this.restoring) return this.restoring.then(() => this.wait(mayRetry));

    this.#sync();
    if (mayRetry && !this.#load && this.failure) this.#begin();

    const failure = () => (mayRetry || this.hasNoUser) && this.failure;
    if (!this.#isBusy && !failure()) return undefined;

    return this.settled().then(() => {
      if (failure()) throw this.failure!.error;
    });
  }

  /** Resolves when no load is under way, whether or not the last one failed. */
  async settled(): Promise<void> {
    for (this.#sync(); this.#isBusy; this.#sync()) await this.#load!.done;
  }

  /** Runs `authenticate`, and starts loading whoever it signs in. */
  signIn<T>(source: DataSource, authenticate: () => T): Promise<T> {
    return this.logins.signIn(source, authenticate).finally(() => this.#sync());
  }

  reload(): Promise<void> {
    this.#showLoading();
    this.#begin();
    return this.settled();
  }

  get #state(): State | undefined {
    return this.#current.value;
  }

  /** False while `handleUserError` runs. It may await a transition, whose guard would otherwise wait for it in turn. */
  get #isBusy(): boolean {
    return this.#load !== undefined && !this.#load.hasAnswer;
  }

  /** Starts or drops a load, to match the session. */
  #sync(): void {
    const load = this.#load;
    if (
      load
        ? !haveSameReloadVersion(load.login, this.logins.current)
        : this.isLoading
    ) {
      this.#begin();
    }
  }

  #showLoading(): void {
    const state = this.#state;
    if (state && !this.isLoading) {
      this.#written.value = { ...state, status: 'loading' };
    }
  }

  #begin(): void {
    this.#load?.end();
    const login = this.logins.current;
    if (!login || isDestroying(this.#session)) return;

    const load = (this.#load = { login } as Load);
    load.done = new Promise<void>((resolve) => {
      load.end = () => {
        if (this.#load === load) this.#load = undefined;
        resolve();
      };
    });
    void load.done.then(holdTests());

    // Deferred, because the caller may be rendering, when tracked state must not change.
    void Promise.resolve()
      .then(() => this.#run(load))
      .finally(this.logins.rotatingTokens.requests.begin())
      .finally(() => load.end());
  }

  async #run(load: Load): Promise<void> {
    const { login } = load;
    const isCurrent = () =>
      this.#load === load && haveSameReloadVersion(login, this.logins.current);
    if (!isCurrent()) return;
    this.#showLoading();

    try {
      if (login.failure) throw login.failure.error;
      // A token refresh may have left out the user key, which `loadUser` is likely to need.
      const data = withFields(login.data, login.keyFields);
      const user = asUser(await this.#session.loadUser(data));
      const loaded = { login, user, loadedId: readField(user, 'id') };
      const state = this.#state;
      if (isCurrent()) {
        load.hasAnswer = true;
        this.#written.value = { login, status: 'known', loaded };
      } else if (
        state?.login.sameUserVersion === login.sameUserVersion &&
        !state.loaded &&
        user
      ) {
        // Only the token has changed since, so this user will do until a newer load ends.
        this.#written.value = { ...state, loaded };
      }
    } catch (error) {
      if (!isCurrent()) return;
      load.hasAnswer = true;
      // The last user stays only if the data is surely still theirs.
      const isTheirs =
        this.loaded?.login.sameUserVersion === login.sameUserVersion;
      const loaded = isTheirs ? this.loaded : undefined;
      this.#written.value = { login, status: 'failed', error, loaded };
      // Guards wait for this too, so that one that signs out sends them to the login route.
      await this.#session.handleUserError(error);
    }
  }
}

/** Whether a user who was loaded for one login will do for the other. */
function haveSameReloadVersion(
  a: Login | undefined,
  b: Login | undefined,
): boolean {
  return a?.reloadVersion === b?.reloadVersion;
}
