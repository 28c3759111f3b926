import { buildWaiter } from '@ember/test-waiters';
import { ignore } from '../core/async.ts';
import { DEV } from './dev.ts';

// In production it would do nothing, so it need not ship.
const waiter = DEV ? buildWaiter('ember-abilities') : undefined;

// Taken now, or a test that fakes its timers would never settle.
const startTimer = setTimeout;

/** Makes `settled()` wait until the returned function is called. Calling it again is harmless. */
export function holdTests(): () => void {
  if (!DEV) return ignore;
  let token: unknown = waiter!.beginAsync();

  return () => {
    if (token) waiter!.endAsync(token);
    token = undefined;
  };
}

/** Resolves in a later task. Tests wait for it. */
export function sleep(milliseconds = 0): Promise<void> {
  return new Promise((resolve) => startTimer(resolve, milliseconds)).then(
    holdTests(),
  );
}
