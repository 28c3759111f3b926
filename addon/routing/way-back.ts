import { isDestroying } from '@ember/destroyable';
import { set } from '@ember/object';
import { schedule } from '@ember/runloop';
import { attempt, ignore, isThenable } from '../core/async.ts';
import { sleep } from '../ember/waiter.ts';
import { keyOf } from '../session/asker.ts';
import { signsOut } from '../session/sign-out.ts';
import { beforeCall } from './session.ts';
import type Transition from '@ember/routing/transition';
import type { Navigation } from './navigation.ts';
import type { Session } from './session.ts';

/** A page to return to after signing in. */
interface Bookmark {
  url?: string;
  /** Who lost the page. With none, a guest asked for it, and it is for whoever signs in. */
  owner?: { key?: string };
}

/** Decides where signing in leads: to the page that a guest asked for, or that this person lost. */
export class WayBack {
  /** Resolves once the last sign-in has led somewhere. */
  returning: Promise<unknown> | undefined;
  #navigation: Navigation;
  /** Who was last let onto a page, until a guest is. */
  #owner: Bookmark['owner'];
  /** From the start of a transition until its page has rendered. */
  #isArriving = true;
  /** Whether the page itself seems to have signed them out. */
  #pageSignsOut = false;
  #returnedTo: string | undefined;

  constructor(navigation: Navigation) {
    const { router } = (this.#navigation = navigation);

    router.on('routeWillChange', () => (this.#isArriving = true));
    navigation.onRest(() => {
      // eslint-disable-next-line ember/no-runloop -- nothing else waits for just this render
      schedule('afterRender', () => (this.#isArriving = false));
      // The app has given up on the page, so a reload must not bring it back.
      if (!this.#session?.attemptedTransition) this.#swapStored();
    });
    // A page that signs out later than that shows itself by doing it again.
    beforeCall(this.#session, 'invalidate', () => {
      this.#pageSignsOut =
        this.#isArriving || router.currentURL === this.#returnedTo;
    });
  }

  get #session(): Session | undefined {
    return this.#navigation.identity.session;
  }

  /** Notes who has been let onto the page. */
  admit(): void {
    const { identity, isSignedIn } = this.#navigation;
    this.#owner = isSignedIn
      ? { key: keyOf(identity.askerOrFailure) }
      : undefined;
    this.#pageSignsOut &&= isSignedIn;
  }

  /** Picks up a lost page after a reload of the login page, or a trip to an identity provider. */
  resume(target: string | undefined): void {
    const navigation = this.#navigation;
    const bookmark = this.#swapStored();

    if (
      bookmark &&
      !navigation.isSignedIn &&
      navigation.isPageOf('loginRoute', target)
    ) {
      this.#attemptAt(bookmark);
    }
  }

  /** Makes the target of `transition`, or else the current page, the session's attempted transition. */
  save(transition?: Transition): Transition {
    const { internals, router } = this.#navigation;
    const session = this.#session;
    const owner = this.#owner;
    const name = transition?.to!.name ?? router.currentRouteName!;
    const isWayOut = (owner && this.#pageSignsOut) || signsOut(name);
    const url = isWayOut
      ? undefined
      : transition
        ? internals.urlOf(transition)
        : router.currentURL!;

    session?.clearRedirectTarget?.();
    if (!isThenable(url)) return this.#attemptAt({ url, owner }, transition);

    // Until the URL is known, only the transition itself can get there.
    const early = this.#attemptAt({ owner }, transition, true);
    void url.then((known) => {
      if (session?.attemptedTransition !== early) return;
      this.#attemptAt({ url: known, owner }, transition);
      if (known && !owner) session.setRedirectTarget?.(known);
    });
    return early;
  }

  /**
   * ember-simple-auth retries this after a sign-in, and stores its `intent.url` for every tab and
   * every user. So a lost page has that URL only for its owner. It goes by URL, as a link's own retry
   * would bring back a guest's models, or lose its parents' params.
   */
  #attemptAt(
    { url, owner }: Bookmark,
    transition?: Transition,
    isUrlPending?: boolean,
  ): Transition {
    const navigation = this.#navigation;
    const { identity, router } = navigation;
    const session = this.#session;
    const mayReturn = () =>
      !owner || (!!owner.key && owner.key === keyOf(identity.askerOrFailure));

    const go = () => {
      if (isUrlPending && mayReturn()) return transition!.retry();

      const target = mayReturn() ? url : undefined;
      this.#returnedTo = owner && target;
      // The router would leave the login route's URL over an error substate.
      if (target) navigation.location.replaceURL?.(target);
      return router.replaceWith(target ?? navigation.routeFor('homeRoute')!);
    };

    const attempted = Object.assign(
      Object.create(
        transition ?? { to: router.currentRoute, abort: ignore },
      ) as Transition,
      {
        intent: {
          get url() {
            return mayReturn() ? url : undefined;
          },
        },
        retry: () => {
          session?.clearRedirectTarget?.();
          this.#swapStored();
          if (!owner) return go();

          // The key may come from a user who is still loading, and the app may have a plan of its own.
          const { latest } = navigation;
          const next = Promise.all([
            sleep(),
            attempt(() => identity.ready(false), ignore),
          ]).then(() => ({
            transition:
              navigation.latest === latest &&
              !isDestroying(router) &&
              identity.askerOrFailure.hasSession &&
              go(),
          }));
          this.returning = next.catch(ignore);
          const done = next.then(({ transition }): unknown => transition);
          // A redirect rejects a transition, which only the router's own promises put up with.
          done.catch(ignore);
          return done;
        },
      },
    );

    this.#swapStored(owner && { url, owner });
    if (session?.requireAuthentication)
      set(session, 'attemptedTransition', attempted);
    return attempted;
  }

  /** Keeps one bookmark for this tab, across reloads, and gives the one that it replaces. */
  #swapStored(bookmark?: Bookmark): Bookmark | undefined {
    const prefix = this.#session?.redirectTargetKey;
    if (!prefix) return undefined;

    // There may be no storage, or no room in it.
    try {
      const key = `${prefix}-lost`;
      const stored = sessionStorage.getItem(key);
      if (bookmark) sessionStorage.setItem(key, JSON.stringify(bookmark));
      else sessionStorage.removeItem(key);
      return JSON.parse(stored!) as Bookmark | undefined;
    } catch {
      return undefined;
    }
  }
}
