import { andThen, ignore } from '../core/async.ts';
import { fail } from '../core/errors.ts';
import { DEV } from '../ember/dev.ts';
import { blame, failedToStart, isInHistory } from '../ember/router.ts';
import { recordOf } from './transition-record.ts';
import type Transition from '@ember/routing/transition';
import type { MaybePromise } from '../core/async.ts';
import type { Navigation } from './navigation.ts';
import type { Session } from './session.ts';
import type { Denial } from './verdict.ts';
import type { WayBack } from './way-back.ts';

const MOST_REDIRECTS = 10;

/** Gets a denied user to a page that works. It never just aborts, which could leave a blank one. */
export class Redirector {
  #navigation: Navigation;
  #wayBack: WayBack;
  /** Where the user has been sent since the router last came to rest. */
  #tried: string[] = [];

  constructor(navigation: Navigation, wayBack: WayBack) {
    this.#navigation = navigation;
    this.#wayBack = wayBack;
    navigation.onRest(() => (this.#tried = []));
  }

  /**
   * Sends the user away from `transition`, or else from the current page, if that `isStillDue`.
   * With nowhere to send them, it throws.
   */
  redirect(
    { guard, error, isFailure }: Denial,
    isStillDue: (this: void) => boolean,
    transition?: Transition,
  ): MaybePromise<{ next?: Transition }> {
    const navigation = this.#navigation;
    const { identity, internals, router } = navigation;
    const session: Session | undefined = identity.session;
    const { access, redirectTo } = guard.requirement;
    const isForGuests = access === 'guest';

    // In an app with no way to sign in, a guest is denied as a user would be.
    const login = navigation.routeFor('loginRoute');
    const mustSignIn =
      !identity.isSignedIn &&
      login &&
      (session?.requireAuthentication || internals.hasRoute(login));
    const destination = mustSignIn
      ? login
      : isForGuests
        ? navigation.routeFor('homeRoute')
        : (redirectTo ?? navigation.routeFor('forbiddenRoute'));
    if (isFailure || !destination) throw error;

    const from = transition?.to!.name ?? router.currentRouteName;
    const failLoop = () =>
      fail(
        DEV
          ? `a guard redirected to "${from}", which denies this user too. Redirect to a route that lets them in.`
          : `redirect loop at "${from}".`,
      );
    const failMissing = () =>
      fail(
        DEV
          ? `"${from}" denies this user, but there is no "${destination}" route to send them to, or it needs a model. Add it, or set loginRoute, homeRoute, forbiddenRoute or redirectTo.`
          : `cannot redirect to "${destination}".`,
      );
    const isChosen =
      transition &&
      !isForGuests &&
      recordOf(transition).chosenFor === identity.person;
    if (isChosen || this.#tried.length >= MOST_REDIRECTS) failLoop();
    if (!this.#exists(destination)) failMissing();

    let next: Transition | undefined;
    const go = () => {
      if (next || !isStillDue()) return;

      next = this.#goTo(destination, transition) ?? failMissing();
      // The router hands back the same transition if it is going there already.
      if (next === transition) failLoop();
      // Home is for everyone, not chosen for this user, so it may deny as usual.
      if (!isForGuests) recordOf(next).chosenFor = identity.person;
    };

    return andThen(
      mustSignIn &&
        session?.requireAuthentication?.(this.#wayBack.save(transition), go),
      // In an object, or a promise would wait for it.
      () => (go(), { next }),
    );
  }

  /**
   * Fails `transition` with the denial's error, outside the route that denied. If the app has
   * nothing to show for that, the user goes home, or else to an empty page.
   */
  raise(transition: Transition, denial: Denial): never {
    const navigation = this.#navigation;
    const { internals } = navigation;
    const { guard, error, mustStay } = denial;

    blame(transition, guard.route, () => {
      // An `error` action has redirected.
      if ((internals.activeTransition ?? transition) !== transition) return;

      const name = navigation.page.at(-1)?.name;
      const isHandled = internals.hasHandled(error);
      const isStranded =
        !name ||
        navigation.substateOf(name) === 'loading' ||
        navigation.isShowing(guard) ||
        (!isHandled && isInHistory(transition));

      if (DEV && (isStranded || !isHandled)) {
        navigation.authorizer.reporter.log(
          'warn',
          `"${transition.to!.name}" turned this user away, but the app has no page that says so. Add an error template, or set forbiddenRoute.`,
        );
      }
      if (!isStranded) return;

      const home = navigation.routeFor('homeRoute');
      const next =
        home && !mustStay && !this.#tried.includes(home) && this.#exists(home)
          ? this.#goTo(home, transition)
          : undefined;
      if (!next || next === transition) internals.showError(error);
    });

    // The router logs an error that nothing handles.
    transition.catch(ignore);
    throw error;
  }

  #exists(destination: string): boolean {
    return (
      destination.startsWith('/') ||
      this.#navigation.internals.hasRoute(destination)
    );
  }

  #goTo(destination: string, from?: Transition): Transition | undefined {
    this.#tried.push(destination);
    // Otherwise Back would lead to the denied URL, and bounce.
    if (from && isInHistory(from)) from.method('replace');

    const next = this.#navigation.router.replaceWith(destination);
    if (!failedToStart(next)) return next;
    next.catch(ignore);
    return undefined;
  }
}
