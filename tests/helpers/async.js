/** A promise that the test settles by hand. */
export function deferred() {
  return Promise.withResolvers();
}

/**
 * Lets promises, observers and rendering run, where `settled()` would wait for a promise that the
 * test holds. QUnit fails a test that has left a rejection unhandled by then.
 */
export async function pause() {
  for (let i = 0; i < 3; i++)
    await new Promise((resolve) => setTimeout(resolve));
}
