import { settled } from '@ember/test-helpers';
import { explaining } from './options.ts';
import type Owner from '@ember/owner';
import type Route from '@ember/routing/route';

/**
 * Runs the application route's `beforeModel`, where an app sets its session up and calls
 * `protectRoutes`, and then `work`. Meanwhile each transition ends after that hook: a page would load
 * data for made-up users, and a refusal from the server would sign them out.
 */
export async function withStartedApp<T>(
  owner: Owner,
  work: () => Promise<T>,
): Promise<T> {
  const router = owner.lookup('service:router');
  const route = owner.lookup('route:application') as Route | undefined;
  // A test that has visited a page has run the hook.
  if (!route || router.currentURL) return work();

  // Before a first visit, `transitionTo` finds no router. This sets it up.
  router.urlFor('application');

  const own = Object.getOwnPropertyDescriptor(route, 'model');
  route.model = (_, transition) => void transition.abort();
  try {
    await explaining("run the application route's beforeModel", async () => {
      try {
        await router.transitionTo('/').followRedirects();
      } catch (error) {
        if ((error as Error)?.name !== 'TransitionAborted') throw error;
      }
      await settled();
    });
    return await work();
  } finally {
    if (own) Object.defineProperty(route, 'model', own);
    else Reflect.deleteProperty(route, 'model');
  }
}
