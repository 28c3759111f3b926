import { andThen, ignore } from '../core/async.ts';
import { fail, ForbiddenError } from '../core/errors.ts';
import { DEV } from '../ember/dev.ts';
import { readField } from '../ember/read.ts';
import {
  blame,
  detach,
  dropLoadingEvent,
  inside,
  resolvingIn,
} from '../ember/transition.ts';
import { attemptOf } from './attempt.ts';
import { requireSignIn } from './simple-auth.ts';
import type Transition from '@ember/routing/transition';
import type { MaybePromise } from '../core/async.ts';
import type { Denials } from './last-denial.ts';
import type { Navigation } from './navigation.ts';
import type { Session } from './simple-auth.ts';
import type { Unloading } from './unloading.ts';
import type { Denial } from './verdict.ts';
import type { WayBack } from './way-back.ts';

const MOST_REDIRECTS = 10;

/** A way to send a denied user somewhere. */
interface Plan {
  /** For a guest: gives the session the page to return to. The session calls `then` once it has that. */
  requireSignIn: (then: () => void) => unknown;
  go: () => Transition;
}

/** Gets a denied user to a page that works. It never just aborts, which could leave a blank one. */
export class Redirector {
  #navigation: Navigation;
  #wayBack: WayBack;
  #denials: Denials;
  #unloading: Unloading;
  /** Where the user has been sent since the router last came to rest. */
  #tried: string[] = [];

  constructor(
    navigation: Navigation,
    wayBack: WayBack,
    denials: Denials,
    unloading: Unloading,
  ) {
    this.#navigation = navigation;
    this.#wayBack = wayBack;
    this.#denials = denials;
    this.#unloading = unloading;
    navigation.onRest(() => (this.#tried = []));
  }

  /** Sends the user away from `transition`. With nowhere to send them, it throws. */
  turnAway(transition: Transition, denial: Denial): MaybePromise<void> {
    const { requireSignIn, go } = this.#plan(denial, transition);
    const goOnce = () => void (transition.isAborted || go());
    return andThen(requireSignIn(goOnce), goOnce);
  }

  /** Like `turnAway`, but does not wait for `requireAuthentication`. With no `transition`, it leaves the current page. */
  moveOff(denial: Denial, transition?: Transition): Transition {
    const { requireSignIn, go } = this.#plan(denial, transition);
    requireSignIn(ignore);
    return go();
  }

  /** Turns the user away for the app, from a hook or an `error` action. In either, it does not throw. */
  refuse(transition: Transition, error: ForbiddenError): void {
    // `recognizeAndLoad()`, or a unit test: nothing is going anywhere.
    if (!transition.to) {
      detach(transition);
      throw error;
    }
    // A newer transition has taken over, as when the user clicked on before the server refused.
    if (transition.isAborted) return;

    // A denial's own error has status 403, so it comes back here through the app's `error` action.
    const { denial: earlier, redirected } = attemptOf(transition);
    const route = resolvingIn(transition);
    if (earlier && !earlier.isFailure)
      return this.#navigation.internals.showErrorAbove(
        route,
        transition,
        earlier.error,
      );

    const denial = { guard: { requirement: {}, route }, error };
    dropLoadingEvent(transition);
    try {
      // The server refuses even the page that the user was sent to.
      if (redirected !== undefined) throw error;
      this.moveOff(denial, transition);
    } catch (error) {
      this.#prepareToFail(transition, { ...denial, error });
      inside(transition).trigger(false, 'error', error, transition, route);
      transition.abort();
    }
  }

  /**
   * Fails `transition` with the denial's error, outside the route that denied. If the app has
   * nothing to show for that, the user goes home, or else to an empty page.
   */
  raise(transition: Transition, denial: Denial): never {
    this.#prepareToFail(transition, denial);
    throw denial.error;
  }

  #plan(denial: Denial, transition?: Transition): Plan {
    const navigation = this.#navigation;
    const { identity, internals, router, isSignedIn } = navigation;
    const { person, status, login } = identity.askerOrFailure;
    const session: Session | undefined = identity.session;
    const { guard } = denial;
    const isForGuests = guard.requirement.access === 'guest';

    // A route has signed them in, as after a trip to a provider, and they have no user. The login route
    // would make that trip again, for ever.
    const hasNoAccount = status === 'refused' && login?.isByRoute;
    const error = hasNoAccount
      ? new ForbiddenError({ reason: 'You have no account here.' })
      : denial.error;

    // In an app with no way to sign in, a guest is denied as a user would be.
    const loginRoute = navigation.routeFor('loginRoute');
    const mustSignIn =
      !isSignedIn &&
      !hasNoAccount &&
      loginRoute &&
      (session?.requireAuthentication || internals.hasRoute(loginRoute));
    if (denial.isFailure && !(mustSignIn && readField(error, 'status') === 401))
      throw error;

    const destination = mustSignIn
      ? loginRoute
      : isForGuests
        ? navigation.routeFor('homeRoute')
        : (navigation.redirectOf(guard) ??
          navigation.routeFor('forbiddenRoute'));
    const { redirected, kind } = transition
      ? attemptOf(transition)
      : ({} as never);
    const wasRedirected = !isForGuests && redirected === person;
    // A transition that only shows an error stands for the page that it replaces.
    const denied = kind === 'show error' ? undefined : transition;
    if ((isSignedIn || hasNoAccount) && !isForGuests && !wasRedirected) {
      const { string } = guard.requirement;
      // A live rule that throws is a denial too, and its error is anything but a reason.
      const isThrown = readField(error, 'name') !== 'ForbiddenError';
      if (isThrown)
        navigation.authorizer.reporter.log(
          'error',
          `"${string}" is denied, because its rule failed.`,
          error,
        );
      const why = isThrown ? { string, model: guard.model } : error;
      this.#denials.note(why as ForbiddenError, destination, denied);
    }
    if (!destination || (hasNoAccount && wasRedirected)) throw error;

    const from = denied?.to!.name ?? router.currentRouteName;
    const failLoop = () =>
      fail(
        DEV
          ? `a guard redirected to "${from}", which denies this user too. Redirect to a route that lets them in.`
          : `redirect loop at "${from}".`,
      );
    const failMissing = () =>
      fail(
        DEV
          ? `"${from}" denies this user, but there is no "${destination}" route to send them to, or it needs a model. Add it, give its URL, or set loginRoute, homeRoute, forbiddenRoute or redirectTo.`
          : `cannot redirect to "${destination}".`,
      );
    // A page that a guard redirected to may redirect again, if its guard names somewhere new or is a
    // rule of `protectRoutes`, such as one for a second factor.
    const { authorizer, redirectTo } = guard.requirement;
    const before = [this.#denials.last?.routeName, ...this.#tried];
    const isLoop =
      wasRedirected &&
      !authorizer &&
      (!redirectTo || before.includes(destination));
    if (isLoop || this.#tried.length >= MOST_REDIRECTS) failLoop();
    // Without its model, the router would quietly put another route in its place.
    const isName = internals.hasRoute(destination);
    if (
      isName
        ? internals.needsModel(destination)
        : !navigation.exists(destination)
    )
      failMissing();

    return {
      requireSignIn: (then) =>
        mustSignIn &&
        session?.requireAuthentication &&
        requireSignIn(session, this.#wayBack.save(denied), then),
      go: () => {
        const next = this.#goTo(destination, transition) ?? failMissing();
        // The router hands back the same transition if it is going there already.
        if (next === transition) failLoop();
        // A signed-in user who leaves the login page may well be denied at home, and that is no loop.
        if (!isForGuests) attemptOf(next).redirected = person;
        if (transition && this.#wayBack.hasJustSignedOut)
          this.#unloading.giveWay(next);
        return next;
      },
    };
  }

  #prepareToFail(transition: Transition, denial: Denial): void {
    const navigation = this.#navigation;
    const { internals } = navigation;
    const { guard, error } = denial;
    const { person } = navigation.identity.askerOrFailure;
    Object.assign(attemptOf(transition), { denial, person });

    blame(transition, guard.route, () => {
      // An `error` action has redirected.
      if ((internals.activeTransition ?? transition) !== transition) return;
      // It has called `refuse()`, which has failed the transition anew.
      if (attemptOf(transition).denial !== denial) return;

      const isHandled = internals.hasHandled(error);
      const { kind, isInHistory } = attemptOf(transition);
      const isDeniedPageShowing =
        navigation.isShowing(guard) ||
        (kind === 'stay' && !denial.isFailure && !navigation.shownSubstate);
      const isStranded =
        navigation.page.length === 0 ||
        navigation.shownSubstate === 'loading' ||
        isDeniedPageShowing ||
        (!isHandled && isInHistory);

      if (DEV && (isStranded || !isHandled)) {
        navigation.authorizer.reporter.log(
          'warn',
          `"${guard.route?.fullRouteName ?? transition.to!.name}" turned this user away, but the app has no page that says so. Add an error template, or set forbiddenRoute.`,
        );
      }
      if (!isStranded) return;

      const home = navigation.routeFor('homeRoute');
      const next =
        home &&
        !denial.mustStay &&
        !this.#tried.includes(home) &&
        navigation.exists(home)
          ? this.#goTo(home, transition)
          : undefined;
      if (!next || next === transition) internals.showError(error);
    });

    // The router logs an error that nothing handles.
    transition.catch(ignore);
  }

  #goTo(destination: string, from?: Transition): Transition | undefined {
    this.#tried.push(destination);
    const next = this.#navigation.router.replaceWith(destination);
    // Otherwise Back would lead to the denied URL, and bounce.
    if (from && attemptOf(from).isInHistory)
      inside(next).isCausedByInitialTransition = true;

    if (inside(next).error === undefined) return next;
    next.catch(ignore);
    return undefined;
  }
}
