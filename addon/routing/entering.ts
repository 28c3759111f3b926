import { andThen, attempt, ignore, isThenable } from '../core/async.ts';
import { hasLostContext } from '../core/subjects.ts';
import {
  detach,
  dropLoadingEvent,
  levelsOf,
  resolvingIn,
} from '../ember/transition.ts';
import { attemptOf, tell } from './attempt.ts';
import { isSameGuard } from './requirements.ts';
import { askInTurn, needsUser } from './verdict.ts';
import { askWhenKnown, withNoLoadingPage } from './waiting.ts';
import { stepFor } from './when-to-ask.ts';
import type Route from '@ember/routing/route';
import type Transition from '@ember/routing/transition';
import type { MaybePromise } from '../core/async.ts';
import type { Authorizer } from '../service/authorizer.ts';
import type { Page } from './page.ts';
import type { Parts } from './parts.ts';
import type { Guard } from './requirements.ts';
import type { Denial, Verdict } from './verdict.ts';
import type { Step } from './when-to-ask.ts';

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
    const { navigation, redirector, owners } = this.#parts;
    const { kind, denial } = attemptOf(transition);
    if (kind === 'show error') redirector.raise(transition, denial!);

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
    const hasNoPerson = () => attemptOf(transition).person === undefined;
    const notePerson = () =>
      tell(transition, { type: 'loads for', person: asker().person });
    // Noted before any wait: a link may carry a model of this person's, and another may sign in meanwhile.
    if (isForOnePerson && asker().user && hasNoPerson()) notePerson();

    return andThen(
      this.askGuards(navigation.authorizer, transition, applicable),
      (isAdmitted) => {
        if (!isAdmitted) return false;

        // A parent's model is someone else's, so its hooks must run before those of any child.
        const foreign = owners.foreignRoute;
        const mustReloadParent =
          isForOnePerson &&
          parents.some((parent) => parent.route === foreign) &&
          !attemptOf(transition).loaded.includes(foreign!);
        if (mustReloadParent) {
          foreign!.refresh().catch(ignore);
          if (transition.isAborted) return false;
        }

        tell(transition, { type: 'enters', route });
        // With no id and no session, a user whom a hook has just loaded looks like another person. We
        // note for whom the page is loading once more, or it would be hidden from that user.
        const { id, login } = asker();
        if (isForOnePerson && (hasNoPerson() || (id == null && !login)))
          notePerson();
        if (resolved && transition.to) {
          owners.noteLoaded(
            route,
            isForOnePerson ? attemptOf(transition).person! : asker().person,
            isForOnePerson || all.some(({ isForLogout }) => isForLogout),
          );
        }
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

    // On one's own page, a failed reload of the user is no reason to leave. A change of query does not
    // even wait for a reload.
    const { kind } = attemptOf(transition);
    const isOnOwnPage =
      (kind === 'refresh' || kind === 'change query') && !this.#page.isForeign;
    const waitsForUser =
      !(isOnOwnPage && kind === 'change query') &&
      // Signing out needs only a session. With no session yet, wait: the user may still be loading.
      (due.some(({ isForLogout }) => !isForLogout) ||
        !authorizer.identity.askerOrFailure.hasSession);

    const ask = () => this.#ask(authorizer, transition, guards);
    const verdict = waitsForUser
      ? askWhenKnown(authorizer, due, ask, {
          retriesUser: !(
            isOnOwnPage && authorizer.identity.askerOrFailure.status === 'known'
          ),
          passWithNoUser: () =>
            tell(transition, { type: 'passes', passes: due }),
        })
      : ask();

    const isAdmitted = andThen(verdict, (denial) => {
      if (!denial && !transition.isAborted) return true;
      if (!this.#mayIgnoreFailure(transition, denial))
        return andThen(this.#turnAway(transition, guards, denial), () => false);

      const { changes } = authorizer.identity.askerOrFailure;
      const pass = { ...denial!.guard, check: undefined, changes };
      tell(transition, { type: 'passes', passes: [pass] });
      return this.askGuards(authorizer, transition, guards);
    });

    // `guard()` makes even a synchronous answer a promise.
    const isWaiting = due[0] && (isThenable(isAdmitted) || !due[0].route);
    const keepsPage = () =>
      isOnOwnPage ||
      due.some((guard) => this.#page.standingOf(guard) === 'edited');
    return isWaiting && keepsPage()
      ? withNoLoadingPage(transition, isAdmitted)
      : isAdmitted;
  }

  /** The guards that the table does not skip, and that have not said yes to this transition already. */
  #dueOf(
    { identity }: Authorizer,
    transition: Transition,
    guards: Guard[],
  ): Guard[] {
    const hasPassed = (guard: Guard) =>
      attemptOf(transition).passes.some(
        (pass) =>
          isSameGuard(guard, pass) &&
          (pass.changes === undefined ||
            pass.changes === identity.askerOrFailure.changes) &&
          !hasLostContext(pass.check),
      );
    return guards.filter(
      (guard) =>
        !transition.isAborted &&
        !hasPassed(guard) &&
        this.#stepFor(guard, transition) !== 'skip',
    );
  }

  #stepFor(guard: Guard, transition: Transition): Step {
    const { kind } = attemptOf(transition);
    // Every row of the table says `ask` here, and finding out how the guard stands may run its rule.
    if (kind === 'enter') return 'ask';
    return stepFor(this.#page.standingOf(guard), kind);
  }

  #ask(
    authorizer: Authorizer,
    transition: Transition,
    guards: Guard[],
  ): Verdict {
    const { navigation, wayBack } = this.#parts;
    const { changes } = authorizer.identity.askerOrFailure;
    const due = this.#dueOf(authorizer, transition, guards);

    return andThen(askInTurn(authorizer, due), (denial) => {
      const allowed = denial ? due.slice(0, due.indexOf(denial.guard)) : due;
      const passes = allowed.map((guard) => ({ ...guard, changes }));
      tell(transition, { type: 'passes', passes });
      if (!denial && navigation.isSignedIn) wayBack.rememberPageOwner();
      return denial;
    });
  }

  #mayIgnoreFailure(
    transition: Transition,
    denial: Denial | undefined,
  ): boolean {
    return (
      !transition.isAborted &&
      !!denial?.isFailure &&
      this.#stepFor(denial.guard, transition) === 'ask, failure passes'
    );
  }

  #turnAway(transition: Transition, guards: Guard[], denial?: Denial): unknown {
    const { navigation, redirector } = this.#parts;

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
    const standingOf = (one: Guard) =>
      navigation.isShowing(one) ? this.#page.standingOf(one) : 'new';
    const standing = standingOf(guard);
    // A guard that allows the page on the screen has failed, as a parent's does on the way to a child.
    const hasPageGuardFailed =
      denial.isFailure && standing.startsWith('allowed');
    // A parent's guard keeps the user out of a child, but need not cost them the parent's form. When
    // the server is down, the first guard fails, which may not be the one whose model has the edit.
    const hasEdit = (one: Guard) => standingOf(one) === 'edited';
    if (hasEdit(guard) || (hasPageGuardFailed && guards.some(hasEdit)))
      return this.#cancel(transition);

    // If a loading substate has replaced the page, aborting would leave it there for good.
    const step = !navigation.shownSubstate && this.#stepFor(guard, transition);
    if (step === 'ask, no or failure aborts') return this.#cancel(transition);
    if (step === 'ask, failure aborts' && denial.isFailure) {
      navigation.authorizer.reporter.log(
        'error',
        'a guard failed, so the page stays as it was.',
        denial.error,
      );
      return this.#cancel(transition);
    }
    // The error then shows in place of the child, so that the parent's page can stay.
    if (hasPageGuardFailed)
      guard = { ...guard, route: resolvingIn(transition) };

    return attempt(
      () => redirector.turnAway(transition, denial),
      (error) => redirector.raise(transition, { ...denial, guard, error }),
    );
  }

  #cancel(transition: Transition): void {
    const { location, router } = this.#parts.navigation;
    tell(transition, { type: 'is cancelled' });
    transition.abort();
    if (attemptOf(transition).isInHistory)
      location.replaceURL?.(router.currentURL!);
  }
}
