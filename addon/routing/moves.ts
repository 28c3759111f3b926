// The transitions that we start for a page that is on the screen.

import { ignore } from '../core/async.ts';
import { attemptOf } from './attempt.ts';
import type Route from '@ember/routing/route';
import type Transition from '@ember/routing/transition';
import type { Navigation } from './navigation.ts';
import type { Parts } from './parts.ts';
import type { Denial } from './verdict.ts';

/** Moves the user to where `denial` leads. None of the page's hooks or guards run for that. */
export function leave(
  { navigation, redirector, wayBack }: Parts,
  denial: Denial,
  isStillDue: () => boolean,
): Transition {
  const { internals } = navigation;
  let next: Transition;
  if (denial.mustStay) {
    wayBack.save();
    next = showError(navigation, denial);
  } else {
    try {
      next = redirector.moveOff(denial);
    } catch (error) {
      next = showError(navigation, { ...denial, error });
    }
  }

  // If the move fails, and no error substate takes over, the lost page must still go.
  const end = (error?: { name?: string }) => {
    const isStuck =
      error?.name !== 'TransitionAborted' &&
      isStillDue() &&
      !internals.activeTransition &&
      navigation.isShowing(denial.guard);
    if (!isStuck) return;

    internals.showError(denial.error);
    // A substate fires `routeWillChange` alone, and this follows it with `routeDidChange`.
    next.abort();
  };
  void (next.followRedirects() as PromiseLike<unknown>).then(() => end(), end);
  return next;
}

/** Only a transition that fails gives the app its `willTransition` and `error` actions. */
function showError(navigation: Navigation, denial: Denial): Transition {
  const next = reload(navigation, denial.guard.route!);
  Object.assign(attemptOf(next), { kind: 'show error', denial });
  return next;
}

/** Runs the guards and hooks of `route` and its children again. */
export function reload(navigation: Navigation, route: Route): Transition {
  const { router } = navigation;
  // A substate cannot be refreshed, but a transition out of it can.
  let next = navigation.shownSubstate
    ? router.replaceWith(router.currentURL!)
    : undefined;
  next?.catch(ignore);
  if (!next?.isAborted) next = route.refresh().method('replace');
  next.catch(ignore);
  return next;
}
