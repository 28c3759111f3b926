import { andThen, attempt, ignore, isThenable } from '../core/async.ts';
import { hasLostContext } from '../checks/subjects.ts';
import {
  detach,
  dropLoadingEvent,
  levelsOf,
  resolvingIn,
} from '../ember/transition.ts';
import { attemptOf } from './attempt.ts';
import { isSameGuard } from './requirements.ts';
import { askInTurn, checkFor, judge, needsUser } from './verdict.ts';
import { askWhenKnown, withNoLoadingPage } from './waiting.ts';
import type Route from '@ember/routing/route';
import type Transition from '@ember/routing/transition';
import type { MaybePromise } from '../core/async.ts';
import type { ForbiddenError } from '../core/errors.ts';
import type { Authorizer } from '../checks/authorizer.ts';
import type { Page } from './page.ts';
import type { Parts } from './parts.ts';
import type { Guard } from './requirements.ts';
import type { Denial, Verdict } from './verdict.ts';

/** Decides whether each transition of one app may go on. */
export class Entering {
  #parts: Parts;
  #page: Page;

  constructor(parts: Parts, page: Page) {
    this.#parts = parts;
    this.#page = page;
  }

  /**
   * Whether `transition` may enter `route`. Its parents are asked too, because the router does not
   * run their hooks on a move between children. `resolved` holds the model, once there is one.
   */
  mayEnterRoute(
    route: Route,
    transition: Transition,
    resolved?: { model: unknown },
  ): MaybePromise<boolean> {
    const { navigation, redirector, owner } = this.#parts;
    const trip = attemptOf(transition);
    if (trip.kind === 'show error') redirector.raise(transition, trip.denial!);

    const parents = levelsOf(transition, route).slice(0, -1);
    const all = navigation.guardsFor(
      [...parents, { name: route.fullRouteName, route, ...resolved }],
      transition.to?.name,
    );
    const applicable = all.filter(
      (guard) => resolved || guard.route !== route || !guard.requirement.on,
    );
    const isForOnePerson = all.some(needsUser);
    const asker = () => navigation.identity.askerOrFailure;
    // Noted before any wait: a link may carry a model of this person's, and another may sign in meanwhile.
    if (isForOnePerson && asker().user) trip.person ??= asker().person;

    return andThen(
      this.askGuards(navigation.authorizer, transition, applicable),
      (isAdmitted) => {
        if (!isAdmitted) return false;

        // A parent's model is someone else's, so its hooks must run before those of any child.
        const foreign = owner.isForeign && owner.current!.route;
        const mustReloadParent =
          isForOnePerson &&
          foreign &&
          parents.some((parent) => parent.route === foreign) &&
          !trip.loaded.includes(foreign);
        if (mustReloadParent) {
          foreign.refresh().catch(ignore);
          if (transition.isAborted) return false;
        }

        trip.loaded.push(route);
        // With no id and no session, a user whom a hook has just loaded looks like another person. We
        // note for whom the page is loading once more, or it would be hidden from that user.
        const { id, login, person } = asker();
        const isNameless = id == null && !login;
        if (isForOnePerson && (trip.person === undefined || isNameless))
          trip.person = person;
        if (resolved && transition.to)
          owner.noteLoaded(route, isForOnePerson ? trip.person! : person);
        return true;
      },
    );
  }

  /** Asks those of `guards` that are due, then lets `transition` go on or turns it away. */
  askGuards(
    authorizer: Authorizer,
    transition: Transition,
    guards: Guard[],
  ): MaybePromise<boolean> {
    this.#parts.attempts.begin(transition);
    const due = this.#dueOf(authorizer, transition, guards);
    if (due.length === 0 && !transition.isAborted) return true;

    const { kind, passes } = attemptOf(transition);
    const isStaying = kind === 'stay' && !!this.#page.guards;
    const keepsPage =
      isStaying ||
      (due.some((guard) => this.#isOfOpenPage(guard, transition)) &&
        this.#page.hasUnsavedEdit);
    // Signing out needs only a session. With no session yet, wait: the user may still be loading.
    const waitsForUser =
      due.some(({ isForLogout }) => !isForLogout) ||
      !authorizer.identity.askerOrFailure.hasSession;

    const ask = () => this.#ask(authorizer, transition, guards);
    const verdict = waitsForUser
      ? askWhenKnown(authorizer, due, ask, {
          retriesUser: !isStaying,
          renewsToken: !keepsPage,
          passWithNoUser: () => passes.push(...due),
        })
      : ask();
    const isAdmitted = andThen(
      verdict,
      (denial) =>
        (!denial && !transition.isAborted) ||
        andThen(this.#turnAway(transition, denial), () => false),
    );

    // `guard()` makes even a synchronous answer a promise.
    const isWaiting = due[0] && (isThenable(isAdmitted) || !due[0].route);
    return isWaiting && keepsPage
      ? withNoLoadingPage(transition, isAdmitted)
      : isAdmitted;
  }

  /** Turns `transition` away as a guard would, for a denial that the app has met itself. */
  refuse(transition: Transition, error: ForbiddenError): void {
    const { attempts, navigation, redirector } = this.#parts;
    const { kind, denial } = attemptOf(transition);
    const isWithinPage = () =>
      kind === 'stay'
        ? !navigation.shownSubstate
        : navigation.pageGuards.some((guard) =>
            this.#isOfOpenPage(guard, transition),
          );
    // A guard's own denial may come back here, through the app's `error` action.
    const isNew = kind && !denial && !transition.isAborted;

    if (isNew && this.#page.hasUnsavedEdit && isWithinPage()) {
      dropLoadingEvent(transition);
      attempts.cancel(transition);
    } else redirector.refuse(transition, error);
  }

  /** The guards that have not said yes to this transition yet. One that stays, or signs out, skips those of the open page too. */
  #dueOf(
    { identity }: Authorizer,
    transition: Transition,
    guards: Guard[],
  ): Guard[] {
    const { kind, passes } = attemptOf(transition);
    const open = (kind === 'stay' || kind === 'sign out') && this.#page.guards;
    const hasPassed = (guard: Guard) =>
      (open && open.hasLetIn(guard)) ||
      passes.some(
        (pass) =>
          isSameGuard(guard, pass) &&
          (pass.changes === undefined ||
            pass.changes === identity.askerOrFailure.changes) &&
          !hasLostContext(pass.check),
      );
    return guards.filter((guard) => !transition.isAborted && !hasPassed(guard));
  }

  #ask(
    authorizer: Authorizer,
    transition: Transition,
    guards: Guard[],
  ): Verdict {
    const { navigation, wayBack } = this.#parts;
    const asker = authorizer.identity.askerOrFailure;
    const { changes } = asker;
    const due = this.#dueOf(authorizer, transition, guards);
    const ask = (guard: Guard) =>
      judge(guard, asker, () => {
        const check = checkFor(authorizer, guard, true);
        check.askedBy = check.context.identity.asker;
        guard.check = check.context.answer(check);
        return andThen(guard.check.settle(), (done) => (guard.check = done));
      });

    return andThen(askInTurn(due, ask), (denial) => {
      const allowed = denial ? due.slice(0, due.indexOf(denial.guard)) : due;
      const { passes } = attemptOf(transition);
      passes.push(...allowed.map((guard) => ({ ...guard, changes })));
      if (!denial && navigation.isSignedIn) wayBack.rememberPageOwner();
      return denial;
    });
  }

  /** Whether `guard` protects something that this person has on the screen, and that `transition` would keep there. */
  #isOfOpenPage(guard: Guard, transition: Transition): boolean {
    const { navigation } = this.#parts;
    if (!this.#page.guards) return false;

    // If a loading substate has replaced the page, aborting would leave it there for good.
    if (attemptOf(transition).kind === 'stay') return !navigation.shownSubstate;
    const level = levelsOf(transition).find(
      ({ route }) => route === guard.route,
    );
    return (
      navigation.isShowing(guard) &&
      navigation.page.some((open) => isSameGuard(open, level))
    );
  }

  #turnAway(transition: Transition, denial?: Denial): unknown {
    const { attempts, navigation, redirector } = this.#parts;

    // `recognizeAndLoad()`, or a unit test: nothing is going anywhere.
    if (denial && !transition.to) {
      detach(transition);
      throw denial.error;
    }

    // An aborted transition can still show a loading substate, which would render the guarded parent.
    dropLoadingEvent(transition);
    // If a newer transition has taken over, it is none of this guard's business.
    if (!denial || transition.isAborted) return undefined;

    let { guard } = denial;
    const { isFailure, error } = denial;
    // A guard of `@access` says no only to someone whose page this no longer is.
    const mayKeepPage = isFailure || guard.requirement.string;
    if (mayKeepPage && this.#isOfOpenPage(guard, transition)) {
      const isStaying = attemptOf(transition).kind === 'stay';
      if ((isFailure && isStaying) || this.#page.hasUnsavedEdit) {
        const message = 'a guard failed, so the page stays as it was.';
        if (isFailure)
          navigation.authorizer.reporter.log('error', message, error);
        return attempts.cancel(transition);
      }
      // The error then shows in place of the child, so that the parent's page can stay.
      if (isFailure) guard = { ...guard, route: resolvingIn(transition) };
    }

    return attempt(
      () => redirector.turnAway(transition, denial),
      (error) => redirector.raise(transition, { ...denial, guard, error }),
    );
  }
}
