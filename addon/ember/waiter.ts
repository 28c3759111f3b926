import { buildWaiter } from '@ember/test-waiters';
import { DEV } from './dev.ts';

// In production it would do nothing, so it need not ship.
const waiter = DEV ? buildWaiter('ember-abilities') : undefined;

/** Makes `settled()` wait until the returned function is called. Calling it again is harmless. */
export function holdTests(): () => void {
  let token: unknown = waiter?.beginAsync();

  return () => {
    if (token) waiter?.endAsync(token);
    token = undefined;
  };
}
