import type RouterService from '@ember/routing/router-service';

/**
 * Runs `work`, which can ask whether the user has set out for another page since it began.
 * A component cannot tell that by itself, as it stays on the screen while the next page loads.
 */
export async function watchingForLeave(
  router: RouterService,
  work: (hasLeft: () => boolean) => Promise<void>,
): Promise<void> {
  let hasLeft = false;
  const note = (): void => void (hasLeft = true);

  router.on('routeWillChange', note);
  try {
    await work(() => hasLeft);
  } finally {
    router.off('routeWillChange', note);
  }
}
