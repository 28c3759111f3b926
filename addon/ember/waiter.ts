import { buildWaiter } from '@ember/test-waiters';

const waiter = buildWaiter('ember-abilities');

/** Makes `settled()` wait until the returned function is called. Calling it again is harmless. */
export function holdTests(): () => void {
  let token: unknown = waiter.beginAsync();

  return () => {
    if (token) waiter.endAsync(token);
    token = undefined;
  };
}
