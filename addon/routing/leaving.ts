import { isDestroying, registerDestructor } from '@ember/destroyable';
import { andThen, ignore } from '../core/async.ts';
import { Cell } from '../ember/cell.ts';
import { beforeRender } from '../ember/outlets.ts';
import { holdTests, sleep } from '../ember/waiter.ts';
import { watch } from '../ember/watch.ts';
import { leave, reload } from './moves.ts';
import { Page } from './page.ts';
import { isSame } from './requirements.ts';
import { SingleLogout } from './single-logout.ts';
import { recordOf } from './transition-record.ts';
import { needsUser } from './verdict.ts';
import type Route from '@ember/routing/route';
import type Transition from '@ember/routing/transition';
import type { MaybePromise } from '../core/async.ts';
import type { Parts } from './parts.ts';
import type { Guard } from './requirements.ts';
import type { Denial } from './verdict.ts';

/** A guarded page, in whose place an error substate shows. */
interface Stopped {
  transition: Transition;
  url: MaybePromise<string | undefined>;
  /** Who was asking when it stopped. */
  person: object;
  /** If it was lost to a failure: its guards, which are still followed. */
  page?: Page;
  /** If it was never entered, for a failure: how things stood then. */
  retries?: object;
  /** Noted a little later, so that a reload of the user in answer to the failure is no reason to try again. */
  facts?: object;
}

/** What is to be done about the page: leave it, load it for another person, or go back to a stopped one. */
type Move = { denial: Denial } | { route: Route } | { stopped: Stopped };

/** A link may take over from a move, and then be cancelled. */
const MOST_TRIES = 3;

/** Moves the user when the page on the screen is no longer the one for them. */
export class Leaving {
  #parts: Parts;
  #singleLogout: SingleLogout;
  #stopped = new Cell<Stopped | undefined>(undefined);
  /** The last move. With no tries left, the page stays until something is new about the user. */
  #tried: (Partial<Guard> & { facts: object; left: number }) | undefined;

  constructor(parts: Parts) {
    const { navigation, curtain, page } = (this.#parts = parts);
    // The router service goes down with the app.
    const { router } = navigation;
    this.#singleLogout = new SingleLogout(navigation.identity.session);

    navigation.onRest(() => this.#arrive());
    watch(
      router,
      () => this.#due,
      (move) => void this.#react(move),
    );
    watch(
      router,
      () =>
        !isDestroying(navigation.host) && navigation.identity.askerOrFailure,
      (asker) =>
        asker && void navigation.identity.confirmAbsence().catch(ignore),
    );
    // The observer comes too late for a page that must not be rendered for someone else.
    beforeRender(router, () => {
      if (isDestroying(navigation.host)) return;
      if (curtain.stale) this.#signOut();
      curtain.draw();
    });
    registerDestructor(router, () => {
      page.value?.abandon();
      this.#stopped.value?.page?.abandon();
    });
  }

  #arrive(): void {
    const { navigation, curtain, page } = this.#parts;
    const { latest, internals, router } = navigation;
    if (isDestroying(navigation.host) || !latest) return;

    const { passes, visitor, lost, raised } = recordOf(latest);
    const before = page.value;
    page.value = new Page(navigation, passes.splice(0), before);
    for (const route of page.value.personal) curtain.adopt(route);

    const old = this.#stopped.value;
    const isStopped = navigation.isOnError && visitor;
    if (isStopped && old?.transition === latest) return;

    old?.page?.abandon(page.value);
    this.#stopped.value = isStopped
      ? {
          transition: latest,
          person: navigation.identity.askerOrFailure.person,
          url: lost ? router.currentURL! : internals.urlOf(latest),
          page: lost?.isFailure ? before : undefined,
          retries: raised?.isFailure
            ? navigation.authorizer.triggers.retries
            : undefined,
        }
      : undefined;
  }

  /** Tracked. `'pending'` while it is too early to tell. */
  get #due(): Move | 'pending' | undefined {
    const { navigation, curtain } = this.#parts;
    // First, so that each rest of the router is noticed.
    const page = this.#parts.page.value;
    if (isDestroying(navigation.host) || this.#singleLogout.isHere.value)
      return 'pending';

    const { identity, isSignedIn } = navigation;
    const { status, visitor, person, facts } = identity.askerOrFailure;
    if (status !== 'failed' && identity.isLoading) return 'pending';

    // The page's models are not this person's, so its guards are asked on the way in.
    const { stale } = curtain;
    if (stale && isSignedIn && status !== 'failed' && !curtain.isSameLogin)
      return stale;

    const denial = page?.verdict(!stale);
    if (denial) return denial === 'pending' ? denial : { denial };
    if (stale) return stale;

    const stopped = this.#stopped.value;
    if (!stopped || (this.#singleLogout.isElsewhere && !isSignedIn))
      return undefined;
    const isOthers =
      recordOf(stopped.transition).visitor !== visitor ||
      stopped.person !== person;
    if (isOthers) return { stopped };

    const verdict = stopped.page?.verdict(true);
    const isOver = stopped.page
      ? !verdict || (verdict !== 'pending' && !verdict.isFailure)
      : stopped.retries &&
        (stopped.retries !== navigation.authorizer.triggers.retries ||
          (stopped.facts ??= facts) !== facts);
    return isOver ? { stopped } : undefined;
  }

  async #react(move: Move | 'pending' | undefined): Promise<void> {
    const { navigation, wayBack } = this.#parts;
    const { internals } = navigation;
    if (move === 'pending' || internals.activeTransition) return;
    if (!move) {
      this.#tried = undefined;
      return wayBack.admit();
    }

    const { identity } = navigation;
    const release = holdTests();
    let failure;
    try {
      // A transition that the app begins in this task, or the way back after a sign-in, comes first.
      await sleep();
      await wayBack.returning;
      // Only the app knows whether its user is missing or still on the way.
      if (!isDestroying(navigation.host) && identity.hasOwnReady)
        await identity.ready(false);
    } catch (error) {
      failure = { error, isFailure: true };
    } finally {
      release();
    }

    const due = this.#due;
    if (!due || due === 'pending') return;
    if (!failure || !('denial' in due)) this.#make(due);
    else if (needsUser(due.denial.guard))
      this.#make({ denial: { ...due.denial, ...failure } });
  }

  /** At a sign-out the page goes at once. The move comes first, so that the app can abort it. */
  #signOut(): void {
    const { navigation, curtain } = this.#parts;
    if (this.#singleLogout.isHere.value) return curtain.spare();

    const due = !navigation.identity.askerOrFailure.hasSession && this.#due;
    const next = typeof due === 'object' && 'denial' in due && this.#make(due);
    if (!next) return;

    if (this.#isRefused(next)) curtain.spare();
    else recordOf(next).gate = sleep();
  }

  #make(move: Move): Transition | undefined {
    const { navigation, curtain } = this.#parts;
    const { identity, internals, router } = navigation;
    const { facts, hasSession } = identity.askerOrFailure;
    const what: Partial<Guard> =
      'denial' in move
        ? move.denial.guard
        : 'route' in move
          ? { route: move.route }
          : { model: move.stopped };
    const isTried = this.#tried?.facts === facts && isSame(what, this.#tried);
    const left = isTried ? this.#tried!.left : MOST_TRIES;
    if (!left || internals.activeTransition) return undefined;

    const tried = (this.#tried = { ...what, facts, left: 0 });
    let next;
    if ('route' in move) next = reload(navigation, move.route);
    else if ('denial' in move) {
      const hasSignedOut = !hasSession && curtain.stale;
      const denial = {
        ...move.denial,
        // A rule is bound to fail for someone who has just signed out.
        isFailure: move.denial.isFailure && !hasSignedOut,
        mustStay: this.#singleLogout.isElsewhere && !navigation.isSignedIn,
      };
      next = leave(this.#parts, denial, () => this.#tried === tried);
    } else {
      void andThen(move.stopped.url, (url) => {
        if (url && this.#stopped.value === move.stopped)
          router.replaceWith(url).catch(ignore);
      });
    }

    if (next && !this.#isRefused(next)) tried.left = left - 1;
    return next;
  }

  /** Whether the app has aborted a move that has just begun, and not redirected it. */
  #isRefused({ isAborted }: Transition): boolean {
    return isAborted && !this.#parts.navigation.internals.activeTransition;
  }
}
