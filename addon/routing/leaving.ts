import { isDestroying } from '@ember/destroyable';
import { attempt, ignore } from '../core/async.ts';
import { PageWatcher } from './page-watcher.ts';
import { isSame } from './requirements.ts';
import { SingleLogout } from './single-logout.ts';
import { recordOf } from './transition-record.ts';
import type Transition from '@ember/routing/transition';
import type { Navigation } from './navigation.ts';
import type { Redirector } from './redirector.ts';
import type { Guard } from './requirements.ts';
import type { Denial } from './verdict.ts';
import type { WayBack } from './way-back.ts';

/** Moves a user off a page that they have lost. None of its hooks or guards run for that. */
export function leaveLostPages(
  navigation: Navigation,
  redirector: Redirector,
  wayBack: WayBack,
): void {
  const { host, internals, router } = navigation;
  const singleLogout = new SingleLogout(navigation.identity.session);
  /** The last move. If the app aborts it, the page stays until something is new about the user. */
  let move: { guard: Guard; facts: unknown } | undefined;

  async function leave(denial: Denial): Promise<void> {
    const { guard } = denial;
    const { identity } = navigation;
    const { facts } = identity;
    if (move?.facts === facts && isSame(guard, move.guard)) return;

    const thisMove = (move = { guard, facts });
    const isStillDue = () =>
      move === thisMove &&
      !isDestroying(host) &&
      identity.facts === facts &&
      !internals.activeTransition &&
      navigation.isShowing(guard);
    if (!isStillDue()) return;

    const mustStay = singleLogout.isElsewhere && !identity.isSignedIn;
    if (mustStay) wayBack.save();
    const { next } = await (mustStay
      ? showError({ ...denial, mustStay })
      : attempt(
          () => redirector.redirect(denial, isStillDue),
          (error) => showError({ ...denial, error }),
        ));

    // If the move fails, and no error substate takes over, the lost page must still go.
    const end = (error?: { name?: string }) => {
      if (error?.name === 'TransitionAborted' || !isStillDue()) return;
      internals.showError(denial.error);
      // A substate fires `routeWillChange` alone, and this follows it with `routeDidChange`.
      next!.abort();
    };
    void (next?.followRedirects() as PromiseLike<unknown> | undefined)?.then(
      () => end(),
      end,
    );
  }

  /** Only a transition that fails gives the app its `willTransition` and `error` actions. */
  function showError(denial: Denial): { next: Transition } {
    const route = denial.guard.route!;
    // An error substate cannot be refreshed.
    const next = navigation.substateOf(router.currentRouteName!)
      ? router.replaceWith(route.fullRouteName)
      : route.refresh().method('replace');

    next.catch(ignore);
    recordOf(next).lost = denial;
    return { next };
  }

  new PageWatcher(navigation, singleLogout.isHere, (denial) => {
    if (denial) return leave(denial);
    move = undefined;
    return wayBack.admit();
  });
}
