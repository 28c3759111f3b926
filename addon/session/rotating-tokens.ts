import { get } from '@ember/object';
import { DEV } from '../ember/dev.ts';
import { Requests } from './requests.ts';
import type { Reporter } from '../core/reporter.ts';
import type { Burst } from './requests.ts';

/** After this many of our requests in a row have brought new data, the server is taken to rotate tokens. */
const REQUESTS_IN_A_ROW = 3;

/**
 * Some servers send a new token with every response. Each new token would load the user and ask the
 * rules again, and those requests would bring the next token, for ever. The session's
 * `hasRotatingTokens` says that the server is like that. If the app has not set it, this finds out.
 */
export class RotatingTokens {
  /** The requests that the addon causes: loads of the user, and async rules. */
  readonly requests = new Requests();
  #session: object;
  #reporter: Reporter | undefined;
  /** How often the data has changed during each burst of those requests. */
  #newData = new WeakMap<Burst, number>();
  #isDetected = false;

  constructor(session: object, reporter?: Reporter) {
    this.#session = session;
    this.#reporter = reporter;
  }

  /** For another person. What was detected may have been chance, and finding out again is cheap. */
  forget(): void {
    this.#isDetected = false;
    this.#newData = new WeakMap();
  }

  /**
   * Notes that the same user's data has changed, and tells whether that is down to a rotating token.
   * Data from `authenticate()` counts as a rotating token only after three requests in a row have brought
   * new data, which happens if the app stores each new token that way.
   */
  recordAndCheckRotation(isSignIn: boolean): boolean {
    const { burst } = this.requests;
    const before = (burst && this.#newData.get(burst)) ?? 0;
    if (burst) this.#newData.set(burst, before + 1);
    const isInARow = Math.min(before, burst?.ended ?? 0) >= REQUESTS_IN_A_ROW;

    const setting = get(this.#session, 'hasRotatingTokens');
    if (isSignIn && !isInARow) return false;
    if (typeof setting === 'boolean') return setting;

    this.#isDetected ||= isInARow;
    if (DEV && this.#isDetected) {
      this.#reporter!.log(
        'warn',
        "the session's data changes with each request, so a new token now loads the user and asks the rules at most once a minute. If your server sends a new token with every response, set hasRotatingTokens = true on your session service.",
      );
    }
    return this.#isDetected;
  }
}
