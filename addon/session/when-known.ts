import { andThen, attempt } from '../core/async.ts';
import { fail } from '../core/errors.ts';
import type { MaybePromise } from '../core/async.ts';

interface Waitable {
  readonly asker: { changes: number };
  readonly hasOwnReady: boolean;
  readonly isLoading: boolean;
  ready(mayRetry: boolean): MaybePromise<unknown>;
}

const MOST_TRIES = 10;

/** Does `work` once the user is known, and again if the user, or what `isOutdated` sees, changed meanwhile. */
export function whenKnown<T>(
  identity: Waitable,
  work: () => MaybePromise<T>,
  mayRetry: boolean,
  isOutdated?: (result: T) => boolean,
): MaybePromise<T> {
  const run = (tries: number): MaybePromise<T> =>
    andThen(identity.ready(mayRetry), () => {
      if (tries > MOST_TRIES) {
        fail('the user changes each time a rule runs, so it has no answer.');
      }
      // The session may have changed in the moment that it took to get here.
      if (!identity.hasOwnReady && identity.isLoading) return run(tries + 1);

      const { changes } = identity.asker;
      // A failure is as outdated as an answer would be.
      const outcome = attempt<() => T>(
        () => andThen(work(), (result) => () => result),
        (error) => () => {
          throw error;
        },
      );
      return andThen(outcome, (end) =>
        changes !== identity.asker.changes || isOutdated?.(end())
          ? run(tries + 1)
          : end(),
      );
    });

  return run(1);
}
