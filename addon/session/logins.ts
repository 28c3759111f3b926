import { get } from '@ember/object';
import { grantsIn } from '../core/claims.ts';
import { Reporter } from '../core/reporter.ts';
import { Cached } from '../ember/cached.ts';
import { Cell } from '../ember/cell.ts';
import { DEV } from '../ember/dev.ts';
import { track } from '../ember/track.ts';
import { flagIn } from './claims.ts';
import { haveSameFields } from './data-fields.ts';
import { firstLogin, nextLogin } from './login.ts';
import { RotatingTokens } from './rotating-tokens.ts';
import type { DataSource, KeyReaders, Login } from './login.ts';

/**
 * Follows the data of one session. ember-simple-auth fires no event for a token refresh, or for
 * another tab's change of user, so this looks at the data whenever it has been written to.
 */
export class Logins {
  readonly rotatingTokens: RotatingTokens;

  #session: object;
  #readers: KeyReaders;
  #reporter = DEV ? new Reporter() : undefined;
  /** One for each call of `authenticate()` that is under way. */
  #signIns: DataSource[] = [];
  /** Set after a sign-in that left the data as it was, so that it gets a new version all the same. */
  #versionBeforeSignIn = new Cell<number | undefined>(undefined);
  /** The session's `data` object, as last seen. */
  #lastDataObject: unknown;
  #version = 0;
  #last: Login | undefined;
  #current = new Cached(() => (this.#last = this.#look()));

  constructor(session: object, readers: KeyReaders) {
    this.#session = session;
    this.#readers = readers;
    this.rotatingTokens = new RotatingTokens(session, this.#reporter);
  }

  /** Nothing while signed out. Tracked. */
  get current(): Login | undefined {
    return this.#current.value;
  }

  /** Runs `authenticate`, and takes the data that arrives meanwhile for a sign-in. */
  async signIn<T>(source: DataSource, authenticate: () => T): Promise<T> {
    const before = this.current;
    this.#signIns.push(source);
    try {
      const result = await authenticate();
      // With cookies, a second factor or even another user may leave the data as it was.
      if (before && before === this.current)
        this.#versionBeforeSignIn.value = before.version;
      // Now, while this still counts as a sign-in.
      track(this, 'current');
      return result;
    } finally {
      this.#signIns.pop();
    }
  }

  #look(): Login | undefined {
    const session = this.#session;
    if (!flagIn(get(session, 'isAuthenticated'))) return undefined;

    // Only `get()` tracks these. Another tab's write replaces `data`, and this tab's edits it.
    const dataObject = get(session, 'data');
    const data = get(session, 'data.authenticated') ?? {};
    const isInThisTab = dataObject === this.#lastDataObject;
    this.#lastDataObject = dataObject;

    const last = this.#last;
    const source =
      this.#signIns.at(-1) ?? (isInThisTab ? 'a token refresh' : 'another tab');
    const fresh = firstLogin(data, ++this.#version, source, this.#readers);
    // ember-simple-auth copies the data at each write to the session, even of a locale.
    const hasSameData =
      this.#versionBeforeSignIn.value !== last?.version &&
      last &&
      haveSameFields(last.fields, fresh.fields);
    if (hasSameData) return last;

    const login = nextLogin(last, fresh, (isSignIn) =>
      this.rotatingTokens.recordAndCheckRotation(isSignIn),
    );
    if (login.firstVersion !== last?.firstVersion) this.rotatingTokens.forget();
    if (DEV && hasDroppedScope(last, login)) {
      this.#reporter!.log(
        'warn',
        'a token refresh has dropped scope from the session, so hasScope() now denies. Have the server send it again, or keep it in your authenticator, as docs/sessions.md shows.',
      );
    }
    return login;
  }
}

function hasDroppedScope(last: Login | undefined, next: Login): boolean {
  const hasScope = ({ data }: Login) => grantsIn(data, 'scopes').length > 0;
  return (
    last?.firstVersion === next.firstVersion &&
    hasScope(last) &&
    !hasScope(next)
  );
}
