import { isDestroying } from '@ember/destroyable';
import { schedule } from '@ember/runloop';
import { attempt, ignore, isThenable } from '../core/async.ts';
import { sleep } from '../ember/waiter.ts';
import { attemptOf } from './attempt.ts';
import { storeLostPage, takeLostPage } from './lost-page.ts';
import { isKeyInSession, isSameKey, keyOf } from './person-key.ts';
import {
  onOtherOidcTab,
  onSignOut,
  setAttempted,
  setRedirectTarget,
} from './simple-auth.ts';
import type Transition from '@ember/routing/transition';
import type { Attempts } from './attempt.ts';
import type { Bookmark } from './lost-page.ts';
import type { Navigation } from './navigation.ts';
import type { Session } from './simple-auth.ts';

/** Decides where signing in leads: to the page that a guest asked for, or that this person lost. */
export class WayBack {
  /** Resolves once the last sign-in has led somewhere. */
  returning: Promise<unknown> | undefined;
  #navigation: Navigation;
  #attempts: Attempts;
  /** The signed-in person who was last let onto a page. It is unset once a guest has been. */
  #owner: Bookmark['owner'];
  /** From the start of a transition until its page has rendered. */
  #isArriving = true;
  /** Whether the last sign-out began while a page was being entered. That page may sign out whoever enters it. */
  #hasPageSignedOut = false;
  #hasOtherTabSignedOut = false;
  /** The lost page, while the app starts at `/`, where ember-simple-auth reloads it after a sign-out. */
  #beforeReload: Bookmark | undefined;

  constructor(navigation: Navigation, attempts: Attempts) {
    const { router } = (this.#navigation = navigation);
    this.#attempts = attempts;

    router.on('routeWillChange', () => (this.#isArriving = true));
    navigation.onRest(() => {
      // eslint-disable-next-line ember/no-runloop -- nothing else waits for just this render
      schedule('afterRender', () => (this.#isArriving = false));
      this.#beforeReload = undefined;
      // The app has given up on the page, so a reload must not bring it back.
      if (!this.#session?.attemptedTransition)
        storeLostPage(this.#session, undefined);
    });
    onSignOut(this.#session, () => {
      // A page that is only being refreshed was entered without signing anyone out.
      const kind = attempts.latest && attemptOf(attempts.latest).kind;
      this.#hasPageSignedOut = this.#isArriving && kind !== 'stay';
    });
  }

  /** Whether someone has signed out, and no page has been shown to the guest since. */
  get hasJustSignedOut(): boolean {
    return !!this.#owner && !this.#navigation.isSignedIn;
  }

  /**
   * With OIDC, the login route goes straight to the provider. Another tab that has signed out may not
   * have ended the provider's session yet, so this tab would be signed in again.
   */
  get wouldSignInAgain(): boolean {
    return this.#hasOtherTabSignedOut && !this.#navigation.isSignedIn;
  }

  get #session(): Session | undefined {
    return this.#navigation.identity.session;
  }

  /** Picks up a lost page after a reload, or a trip to an identity provider. */
  start(first: Transition): void {
    const navigation = this.#navigation;
    const session = this.#session;
    onOtherOidcTab(session, (isOut) => (this.#hasOtherTabSignedOut = isOut));

    const bookmark = takeLostPage(session);
    if (!bookmark || navigation.isSignedIn || !navigation.exists(bookmark.url!))
      return;

    this.#returnTo(bookmark);
    if (!first.from && /^\/?$/.test(navigation.location.getURL()))
      this.#beforeReload = bookmark;
  }

  /** Call it whenever someone has been let onto a page, or may stay on it. */
  rememberPageOwner(): void {
    const { identity, isSignedIn } = this.#navigation;
    this.#owner = isSignedIn
      ? { key: keyOf(identity.askerOrFailure) }
      : undefined;
    this.#hasPageSignedOut &&= isSignedIn;
  }

  /** Makes the target of `transition`, or else the current page, the session's attempted transition. */
  save(transition?: Transition): Transition {
    const navigation = this.#navigation;
    const { internals, router } = navigation;
    const session = this.#session;
    setRedirectTarget(session);
    if (this.#beforeReload) return this.#returnTo(this.#beforeReload);

    const owner = this.#owner;
    const name = transition?.to!.name ?? router.currentRouteName!;
    const wouldSignOut =
      (owner && this.#hasPageSignedOut) || navigation.isLogoutRoute(name);
    const url = wouldSignOut
      ? undefined
      : transition
        ? internals.urlOf(transition)
        : router.currentURL!;
    if (!isThenable(url)) return this.#returnTo({ url, owner }, transition);

    // Until the URL is known, only the transition itself can get there.
    const early = this.#returnTo({ owner }, transition, true);
    void url.then((known) => {
      if (session?.attemptedTransition !== early) return;
      this.#returnTo({ url: known, owner }, transition);
      if (known && !owner) setRedirectTarget(session, known);
    });
    return early;
  }

  /**
   * Gives the session an attempted transition, which ember-simple-auth retries after a sign-in.
   *
   * ember-simple-auth also stores its `intent.url`, where any tab and any user would find it. So for a
   * lost page, `intent.url` is `undefined` unless the page's owner is signed in.
   *
   * The retry goes by URL. A link's own retry would bring back a guest's models, or lose its parents' params.
   */
  #returnTo(
    { url, owner }: Bookmark,
    transition?: Transition,
    isUrlPending?: boolean,
  ): Transition {
    const navigation = this.#navigation;
    const { identity, router } = navigation;
    const session = this.#session;
    const mayReturn = () =>
      !owner || isSameKey(owner.key, identity.askerOrFailure);

    const go = () => {
      if (isUrlPending && mayReturn()) return transition!.retry();

      const target = mayReturn() ? url : undefined;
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
          setRedirectTarget(session);
          storeLostPage(session, undefined);
          const mustWait = owner && !isKeyInSession(identity.askerOrFailure);
          return mustWait ? this.#onceKnown(go) : go();
        },
      },
    );

    storeLostPage(session, owner && { url, owner });
    setAttempted(session, attempted);
    return attempted;
  }

  /** Goes once the user has loaded, unless the app has begun a transition of its own by then. */
  #onceKnown(go: () => Transition): Promise<unknown> {
    const { identity, router } = this.#navigation;
    const { latest } = this.#attempts;
    const next = Promise.all([
      sleep(),
      attempt(() => identity.ready(false), ignore),
    ]).then(() => ({
      transition:
        this.#attempts.latest === latest &&
        !isDestroying(router) &&
        identity.askerOrFailure.hasSession &&
        go(),
    }));
    this.returning = next.catch(ignore);

    const done = next.then(({ transition }): unknown => transition);
    // A redirect rejects a transition, which only the router's own promises put up with.
    done.catch(ignore);
    return done;
  }
}
