/** A user who may still be on the way. */
export interface Loading {
  readonly user: object | null;
  readonly isLoading: boolean;
  /** Set if the last try failed. */
  readonly failure: { error: unknown } | undefined;
  /** Waits for the user, and rejects if that fails. Returns nothing if there is no need to wait. */
  wait(mayRetry: boolean): Promise<void> | undefined;
}

/** On a session made with `withCurrentUser`: its `Loading`. */
export const LOADING = Symbol.for('ember-abilities.loading');
