import { isDestroying, registerDestructor } from '@ember/destroyable';
import { get, notifyPropertyChange } from '@ember/object';
import { ignore } from '../core/async.ts';
import { assertHasId } from '../core/ids.ts';
import { Cell } from '../ember/cell.ts';
import { readField } from '../ember/read.ts';
import { holdTests, sleep } from '../ember/waiter.ts';
import { flagIn } from './claims.ts';
import { haveSameId, LastUser } from './last-user.ts';
import { haveSameTenant, haveSameUser, nextLogin, readLogin } from './login.ts';
import { Pause } from './pause.ts';
import { asUser } from './promised-user.ts';
import type { CurrentUser } from '../core/types.ts';
import type { DataSource, KeyReaders, StoredLogin } from './login.ts';
import type { Loading } from './promised-user.ts';

export interface LoaderSession extends KeyReaders {
  loadUser(data: unknown): unknown;
  handleUserChange(): unknown;
  handleUserError(error: unknown): unknown;
}

/** How loading stands for a signed-in session. */
interface State {
  login: StoredLogin;
  status: 'loading' | 'known' | 'failed';
  error?: unknown;
  /** What `loadUser` last gave for this person. It stays through a reload, even a failed one. */
  loaded?: { user: CurrentUser | null | undefined };
  /** Set from another tab's data with no user key until the next load ends: the user may be another. */
  isUnsure?: boolean;
}

/** One call of `loadUser`, and of `handleUserError` if that fails. */
interface Load {
  hasAnswer?: boolean;
  done: Promise<void>;
  end(): void;
}

/** Keeps a user loaded for a session. */
export class UserLoader implements Loading {
  /** Set while the stored session is being restored. */
  restoring: Promise<void> | undefined;
  /** The calls of `authenticate()` that are under way. */
  readonly signIns = new Set<{ isByRoute: boolean }>();
  /** How many calls of `invalidate()` are under way. */
  signOuts = 0;
  /** Set once the browser has been told to load the page anew. No user is shown from then on. */
  isStopped = false;
  readonly pause = new Pause<State>();

  #session: LoaderSession;
  #state = new Cell<State | undefined>(undefined);
  #load: Load | undefined;
  /** Resolves once the session's store has the latest data. */
  #stored: Promise<unknown> = Promise.resolve();
  #lastUser = new LastUser();

  constructor(session: LoaderSession) {
    this.#session = session;
    registerDestructor(session, () => this.#load?.end());
  }

  /** What the app sees. Tracked. */
  get shown(): State | undefined {
    return this.pause.current?.state ?? this.#state.value;
  }

  get claims(): unknown {
    const paused = this.pause.current;
    return paused ? paused.state.login.data : this.shown && this.#data;
  }

  get user(): CurrentUser | null | undefined {
    return this.shown?.loaded?.user;
  }

  set user(user: CurrentUser | null | undefined) {
    const state = this.#state.value;
    if (!state) return;

    // With no `id` to go by, a user whom the app assigns may be anybody.
    const isUnknown = user !== this.user && readField(user, 'id') == null;
    const login = isUnknown ? { ...state.login, person: {} } : state.login;
    this.#state.value = { ...state, login, loaded: { user } };
  }

  get isSigningIn(): boolean {
    return this.signIns.size > 0;
  }

  /** Whether `loadUser` is under way. */
  get isFetching(): boolean {
    return this.#state.value?.status === 'loading';
  }

  get isLoading(): boolean {
    return this.isFetching || !!this.pause.current;
  }

  get failure(): { error: unknown } | undefined {
    const state = this.#state.value;
    return state?.status === 'failed' ? { error: state.error } : undefined;
  }

  /** Whether the session's user no longer exists, or has failed to load. */
  get hasNoUser(): boolean {
    const { loaded } = this.#state.value ?? {};
    return loaded ? loaded.user === null : !!this.failure;
  }

  /** Looks at the session's data, and loads the user if that calls for it. */
  follow(source: DataSource, stored?: Promise<unknown>): void {
    if (stored) this.#stored = stored.catch(ignore);
    const last = this.#state.value;
    if (!this.#isSignedIn) {
      this.#load?.end();
      if (last) this.#become(undefined);
      return;
    }

    const fresh = readLogin(this.#data, this.#session);
    if (source === 'a sign-in')
      fresh.isByRoute = [...this.signIns].some(({ isByRoute }) => isByRoute);
    const login = nextLogin(last?.login, fresh, source);
    // Nothing tracked is written, so that no rule runs for a token that does not count.
    if (login.version === last?.login.version)
      return void Object.assign(last!.login, login);

    const isSamePerson = login.person === last?.login.person;
    const isUnsure =
      isSamePerson &&
      (last!.isUnsure ||
        (source === 'another tab' && !haveSameUser(last!.login, login)));
    const loaded = isSamePerson ? last!.loaded : undefined;
    this.#become({ login, status: 'loading', loaded, isUnsure });
    this.#begin();
  }

  announce(call: () => void): void {
    const paused = this.pause.current;
    if (paused) paused.calls.push(call);
    else call();
  }

  /** Gives up the page that was being kept, and lets the sign-out go on. */
  discard(): void {
    const wasPaused = !!this.pause.current;
    const calls = this.pause.end();
    // Classic computed properties do not see the pause, so they need to be told.
    if (wasPaused) notifyPropertyChange(this.#session, 'isAuthenticated');
    void this.#stored.then(async () => {
      // Whoever has signed in may be another user. The calls would cancel the page load for them.
      if (calls.length > 0 && this.#state.value) await sleep();
      if (!this.isStopped) calls.forEach((call) => call());
    });
  }

  wait(mayRetry: boolean): Promise<void> | undefined {
    // The user may have refused the page load, and nothing else leads on.
    if (mayRetry && this.isStopped) this.#session.handleUserChange();
    if (mayRetry && !this.#load && this.failure) this.#begin();
    const before = this.restoring ?? this.pause.current?.over;
    if (before) return before.then(() => this.wait(mayRetry));

    const failure = () => (mayRetry || this.hasNoUser) && this.failure;
    if (!this.#isBusy && !failure()) return undefined;

    return this.settled().then(() => {
      if (this.pause.current) return this.wait(mayRetry);
      if (failure()) throw this.failure!.error;
    });
  }

  /** Resolves when no load is under way, whether or not the last one failed. */
  async settled(): Promise<void> {
    while (this.#isBusy) await this.#load!.done;
  }

  reload(): Promise<void> {
    // The app may have edited the data in place, which nothing announces.
    this.follow('a token refresh');
    this.#showLoading();
    this.#begin();
    return this.settled();
  }

  /** During a pause, only the inner session tells the truth. */
  get #isSignedIn(): boolean {
    const inner = this.pause.current ? 'session.' : '';
    return !!flagIn(get(this.#session, `${inner}isAuthenticated`));
  }

  get #data(): unknown {
    return get(this.#session, 'data.authenticated') ?? {};
  }

  /** False while `handleUserError` runs. It may await a transition, whose guard would otherwise wait for it in turn. */
  get #isBusy(): boolean {
    return this.#load !== undefined && !this.#load.hasAnswer;
  }

  /** Changes the state, and begins or ends a pause if the user goes or comes. */
  #become(next: State | undefined): void {
    const { pause, shown } = this;
    const isAnother =
      !!shown &&
      !!next &&
      (haveSameUser(shown.login, next.login) === false ||
        !haveSameTenant(shown.login, next.login));
    const isGoing = hasUser(shown) && !hasUser(next);
    if (isGoing && !isAnother && !pause.current && this.signOuts === 0)
      pause.offer(shown!);

    const kept = pause.current?.state;
    if (kept && hasUser(next) && !isAnother && isOneUser(kept, next!)) {
      next!.login.person = kept.login.person;
      pause.end();
    } else if (kept && (isAnother || hasUser(next))) this.discard();
    this.#state.value = next;
  }

  #showLoading(): void {
    const state = this.#state.value;
    if (state && !this.isFetching)
      this.#state.value = { ...state, status: 'loading' };
  }

  #begin(): void {
    this.#load?.end();
    if (!this.#state.value || isDestroying(this.#session)) return;

    const load = (this.#load = {} as Load);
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
      .finally(() => this.isStopped || load.end());
  }

  async #run(load: Load): Promise<void> {
    const isOver = () => this.#load !== load || this.isStopped;
    if (isOver()) return;
    this.#showLoading();
    const { login } = this.#state.value!;

    try {
      if (login.failure) throw login.failure.error;
      if (this.#lastUser.isReplacedBy(login))
        return await this.#changeUser(login);

      const user = asUser(await this.#session.loadUser(this.#data));
      assertHasId(user);
      // The session announces a sign-in once that is stored, and a pause must last until then.
      if (this.pause.current) await this.#stored.then(() => sleep());
      if (isOver()) return;
      if (user && this.#lastUser.isReplacedBy(login, readField(user, 'id')))
        return await this.#changeUser(login);

      const state = this.#state.value!;
      const next: State = { login, status: 'known', loaded: { user } };
      if (state.isUnsure && !haveSameId(idIn(state), idIn(next)))
        next.login = { ...login, person: {} };
      load.hasAnswer = true;
      this.#become(next);
    } catch (error) {
      if (isOver()) return;
      load.hasAnswer = true;
      // The last user stays only if the data is surely still theirs.
      const { loaded, isUnsure } = this.#state.value!;
      const kept = isUnsure ? undefined : loaded;
      this.#become({ login, status: 'failed', error, loaded: kept });
      // Guards wait for this too, so that one that signs out sends them to the login route.
      await this.#session.handleUserError(error);
    }
  }

  /** The user is loaded only after the app has forgotten the last one, which may empty its store. */
  async #changeUser(login: StoredLogin): Promise<void> {
    if (hasUser(this.shown)) {
      this.discard();
      this.#state.value = {
        login: { ...login, person: {} },
        status: 'loading',
      };
    }
    await this.#stored;
    if (!isDestroying(this.#session)) this.#session.handleUserChange();
    this.#begin();
  }
}

function hasUser(state: State | undefined): boolean {
  return !!state?.loaded && state.loaded.user !== null;
}

function idIn({ loaded }: State): unknown {
  return readField(loaded?.user, 'id');
}

/** Whether both surely have the same user. */
function isOneUser(a: State, b: State): boolean {
  return !!(haveSameId(idIn(a), idIn(b)) ?? haveSameUser(a.login, b.login));
}
