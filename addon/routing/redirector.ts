import { andThen, ignore } from '../core/async.ts';
import { fail } from '../core/errors.ts';
import { failedToStart, replaceIfInHistory } from '../ember/router.ts';
import type Transition from '@ember/routing/transition';
import type { MaybePromise } from '../core/async.ts';
import type { Denial } from './judge.ts';
import type { Navigation } from './navigation.ts';

interface Session {
  requireAuthentication?: (
    transition: Transition,
    redirect: () => void,
  ) => unknown;
  clearRedirectTarget?(): void;
}

const MOST_REDIRECTS = 10;

/** Sends a denied user somewhere else. It never just aborts, which would leave a blank page. */
export class Redirector {
  /** Redirects since the router last came to rest. */
  hops = 0;
  #navigation: Navigation;
  #ours = new WeakSet<Transition>();

  constructor(navigation: Navigation) {
    this.#navigation = navigation;
  }

  /** The route to send the user to. With none, the denial's error is for the error substate. */
  destinationOf({ step, isFailure }: Denial): string | undefined {
    const navigation = this.#navigation;
    const { access, redirectTo } = step.requirement;
    if (isFailure) return undefined;
    if (access === 'guest') return navigation.routeFor('homeRoute');

    return this.#mustSignIn
      ? navigation.routeFor('loginRoute')
      : (redirectTo ?? navigation.routeFor('forbiddenRoute'));
  }

  redirect(transition: Transition, destination: string): MaybePromise<void> {
    const { internals, router } = this.#navigation;
    const from = transition.to!.name;
    const loop = () =>
      fail(
        `a guard redirected to "${from}", which denies this user too. Redirect to a route that lets them in.`,
      );

    if (this.#ours.has(transition) || ++this.hops > MOST_REDIRECTS) loop();
    if (!destination.startsWith('/') && !internals.hasRoute(destination)) {
      fail(
        `"${from}" denies this user, but there is no "${destination}" route to send them to. Add it, or set loginRoute, homeRoute, forbiddenRoute or redirectTo.`,
      );
    }

    let hasLeft = false;
    const leave = () => {
      if (hasLeft || transition.isAborted) return;
      hasLeft = true;
      replaceIfInHistory(transition);

      const next = router.replaceWith(destination);
      if (failedToStart(next)) next.catch(ignore);
      // The router hands back the same transition if it is going there already.
      if (next === transition) loop();
      if (failedToStart(next))
        fail(`a guard could not redirect to "${destination}".`);
      this.#ours.add(next);
    };

    const asked = this.#mustSignIn
      ? this.#session?.requireAuthentication?.(
          this.#asAttempt(transition),
          leave,
        )
      : undefined;
    return andThen(asked, leave);
  }

  get #session(): Session | undefined {
    return this.#navigation.identity.session;
  }

  /** In an app with no way to sign in, a guest is denied as a user would be. */
  get #mustSignIn(): boolean {
    const navigation = this.#navigation;
    const loginRoute = navigation.routeFor('loginRoute');

    return (
      !navigation.identity.isSignedIn &&
      Boolean(loginRoute) &&
      (Boolean(this.#session?.requireAuthentication) ||
        navigation.internals.hasRoute(loginRoute!))
    );
  }

  /**
   * The transition, as one to its URL. Only a URL survives a reload or a trip to an identity
   * provider, and a link's own retry would bring back a guest's models, or lose its parents' params.
   */
  #asAttempt(transition: Transition): Transition {
    const { internals, router } = this.#navigation;
    const url = internals.urlOf(transition);
    if (url === undefined) return transition;

    const retry = () => {
      this.#session?.clearRedirectTarget?.();
      // The router would leave the login route's URL over an error substate.
      (router.location as { replaceURL?(url: string): void }).replaceURL?.(url);
      return router.replaceWith(url);
    };
    return Object.assign(Object.create(transition) as Transition, {
      intent: { url },
      retry,
    });
  }
}
