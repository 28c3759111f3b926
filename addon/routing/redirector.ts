import { andThen, ignore } from '../core/async.ts';
import { fail } from '../core/errors.ts';
import { DEV } from '../ember/dev.ts';
import { readFrom } from '../ember/read.ts';
import { blame, inside } from '../ember/transition.ts';
import { recordOf } from './transition-record.ts';
import type Transition from '@ember/routing/transition';
import type { MaybePromise } from '../core/async.ts';
import type { ForbiddenError } from '../core/errors.ts';
import type { Denials } from './last-denial.ts';
import type { Navigation } from './navigation.ts';
import type { Session } from './session.ts';
import type { Denial } from './verdict.ts';
import type { WayBack } from './way-back.ts';

const MOST_REDIRECTS = 10;

/** Gets a denied user to a page that works. It never just aborts, which could leave a blank one. */
export class Redirector {
  #navigation: Navigation;
  #wayBack: WayBack;
  #denials: Denials;
  /** Where the user has been sent since the router last came to rest. */
  #tried: string[] = [];

  constructor(navigation: Navigation, wayBack: WayBack, denials: Denials) {
    this.#navigation = navigation;
    this.#wayBack = wayBack;
    this.#denials = denials;
    navigation.onRest(() => (this.#tried = []));
  }

  /** Sends the user away from `transition`. With nowhere to send them, it throws. */
  turnAway(transition: Transition, denial: Denial): MaybePromise<void> {
    const { signIn, go } = this.#plan(denial, transition);
    const goOnce = () => void (transition.isAborted || go());
    return andThen(signIn(goOnce), goOnce);
  }

  /** The same, for the current page. */
  moveOff(denial: Denial): Transition {
    const { signIn, go } = this.#plan(denial);
    Promise.resolve(signIn(ignore)).catch(ignore);
    return go();
  }

  #plan({ guard, error, isFailure }: Denial, transition?: Transition) {
    const navigation = this.#navigation;
    const { identity, internals, router, isSignedIn } = navigation;
    const { person } = identity.askerOrFailure;
    const session: Session | undefined = identity.session;
    const isForGuests = guard.requirement.access === 'guest';

    // In an app with no way to sign in, a guest is denied as a user would be.
    const login = navigation.routeFor('loginRoute');
    const mustSignIn =
      !isSignedIn &&
      login &&
      (session?.requireAuthentication || internals.hasRoute(login));
    if (isFailure && !(mustSignIn && readFrom(error, 'status') === 401))
      throw error;

    const destination = mustSignIn
      ? login
      : isForGuests
        ? navigation.routeFor('homeRoute')
        : (navigation.redirectOf(guard) ??
          navigation.routeFor('forbiddenRoute'));
    const isChosen =
      !isForGuests && transition && recordOf(transition).chosenFor === person;
    if (isSignedIn && !isForGuests && !isChosen)
      this.#denials.note(error as ForbiddenError, destination, transition);
    if (!destination) throw error;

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
    // One step, such as a second factor, may well stand before the page that another guard chose.
    const { authorizer, redirectTo } = guard.requirement;
    const before = [this.#denials.last?.routeName, ...this.#tried];
    const isLoop =
      isChosen && !authorizer && (!redirectTo || before.includes(destination));
    if (isLoop || this.#tried.length >= MOST_REDIRECTS) failLoop();
    if (!navigation.exists(destination)) failMissing();

    return {
      signIn: (then: () => void) =>
        mustSignIn &&
        session?.requireAuthentication?.(this.#wayBack.save(transition), then),
      go: () => {
        const next = this.#goTo(destination, transition) ?? failMissing();
        // The router hands back the same transition if it is going there already.
        if (next === transition) failLoop();
        // Home is for everyone, not chosen for this user, so it may deny as usual.
        if (!isForGuests) recordOf(next).chosenFor = person;
        return next;
      },
    };
  }

  /**
   * Fails `transition` with the denial's error, outside the route that denied. If the app has
   * nothing to show for that, the user goes home, or else to an empty page.
   */
  raise(transition: Transition, denial: Denial): never {
    const navigation = this.#navigation;
    const { internals } = navigation;
    const { guard, error, mustStay } = denial;
    const record = recordOf(transition);
    record.raised = denial;
    record.visitor = navigation.identity.askerOrFailure.visitor;

    blame(transition, guard.route, () => {
      // An `error` action has redirected.
      if ((internals.activeTransition ?? transition) !== transition) return;

      const name = navigation.page.at(-1)?.name;
      const isHandled = internals.hasHandled(error);
      const isStranded =
        !name ||
        navigation.substateOf(name) === 'loading' ||
        navigation.isShowing(guard) ||
        (!isHandled && record.isInHistory);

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
        !mustStay &&
        !this.#tried.includes(home) &&
        navigation.exists(home)
          ? this.#goTo(home, transition)
          : undefined;
      if (!next || next === transition) internals.showError(error);
    });

    // The router logs an error that nothing handles.
    transition.catch(ignore);
    throw error;
  }

  #goTo(destination: string, from?: Transition): Transition | undefined {
    this.#tried.push(destination);
    const next = this.#navigation.router.replaceWith(destination);
    // Otherwise Back would lead to the denied URL, and bounce.
    if (from && recordOf(from).isInHistory)
      inside(next).isCausedByInitialTransition = true;

    if (inside(next).error === undefined) return next;
    next.catch(ignore);
    return undefined;
  }
}
