import type RouterService from '@ember/routing/router-service';
import type Transition from '@ember/routing/transition';

/**
 * Waits for `work`, and gives its result with the route that the user set out for meanwhile, if any.
 * A component cannot tell that by itself, as it stays on the screen while the next page loads.
 */
export async function withDestination<T>(
  router: RouterService,
  work: Promise<T>,
): Promise<{ result: T; destination: string | undefined }> {
  let destination: string | undefined;
  const note = ({ to }: Transition): void => void (destination = to?.name);

  router.on('routeWillChange', note);
  try {
    const result = await work;
    return { result, destination };
  } finally {
    router.off('routeWillChange', note);
  }
}
