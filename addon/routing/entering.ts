import { andThen, attempt, ignore, isThenable } from '../core/async.ts';
import { hasLostContext } from '../core/subjects.ts';
import {
  detach,
  dropLoadingEvent,
  levelsOf,
  resolvingIn,
} from '../ember/transition.ts';
import { signsOut } from '../session/sign-out.ts';
import { isSame } from './requirements.ts';
import { recordOf } from './transition-record.ts';
import { askInTurn, needsUser } from './verdict.ts';
import { askWhenKnown, withNoLoadingPage } from './waiting.ts';
import type Route from '@ember/routing/route';
import type Transition from '@ember/routing/transition';
import type { MaybePromise } from '../core/async.ts';
import type { Authorizer } from '../service/authorizer.ts';
import type { Parts } from './parts.ts';
import type { Guard } from './requirements.ts';
import type { Denial, Verdict } from './verdict.ts';

/** Decides whether each transition of one app may go on. */
export class Entering {
  #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /**
   * Whether `transition` may enter `route`. Its parents are asked too, because the router does not
   * run their hooks on a move between children. `resolved` holds the model, once there is one.
   */
  admit(
    route: Route,
    transition: Transition,
    resolved?: { model: unknown },
  ): MaybePromise<boolean> {
    const { navigation, redirector, curtain } = this.#parts;
    const record = recordOf(transition);
    if (record.lost) redirector.raise(transition, record.lost);

    const levels = [
      ...levelsOf(transition, route).slice(0, -1),
      { name: route.fullRouteName, route, ...resolved },
    ];
    const all = navigation.guardsFor(levels, transition.to?.name);
    const due = all.filter(
      (guard) => resolved || guard.route !== route || !guard.requirement.on,
    );
    const isPersonal = all.some(needsUser);
    const asker = () => navigation.identity.askerOrFailure;
    // A link may have brought along a model of whoever followed it.
    if (isPersonal && asker().user) record.visitor ??= asker().visitor;

    return andThen(
      this.pass(navigation.authorizer, transition, due),
      (isAdmitted) => {
        if (!isAdmitted) return false;

        // A parent's model is someone else's, so its hooks must run before those of any child.
        const stale = curtain.stale?.route;
        const isAbove = levels.slice(0, -1).some((up) => up.route === stale);
        if (isPersonal && isAbove && !record.loaded.has(stale!)) {
          stale!.refresh().catch(ignore);
          if (transition.isAborted) return false;
        }
        record.loaded.add(route);
        // With nothing to tell them by, a user whom a hook has just loaded again is the same one.
        if (isPersonal && (!record.visitor || isNameless(asker())))
          record.visitor = asker().visitor;
        if (resolved && transition.to) {
          const { visitor } = isPersonal ? record : asker();
          curtain.note(
            route,
            visitor!,
            isPersonal || all.some(({ isWayOut }) => isWayOut),
          );
        }
        return true;
      },
    );
  }

  /** Asks `guards`, then lets `transition` go on or turns it away. */
  pass(
    authorizer: Authorizer,
    transition: Transition,
    guards: Guard[],
  ): MaybePromise<boolean> {
    const { navigation, curtain, page, wayBack } = this.#parts;
    const { identity } = authorizer;
    navigation.begin(transition);
    const { passes, isStay, isQueryChange } = recordOf(transition);
    const isOwnPage = isStay && !curtain.stale;
    // With `refreshModel`, a change of query runs the page's hooks, but nobody is entering it.
    const isEntry = !(isOwnPage && isQueryChange);

    const isWayOut = !curtain.stale && signsOut(transition.to?.name);
    // Whether it is enough that the guard stands over the current page, and has not said no.
    const mayStand = ({ requirement }: Guard) =>
      !isEntry || isWayOut || (isOwnPage && requirement.live === false);
    const unpassed = () =>
      guards.filter(
        (guard) =>
          !transition.isAborted &&
          !(isOwnPage && page.value?.isHeldFrom(guard)) &&
          !(mayStand(guard) && page.value?.allows(guard)) &&
          !passes.some(
            (pass) =>
              (!pass.facts || pass.facts === identity.askerOrFailure.facts) &&
              isSame(guard, pass) &&
              !hasLostContext(pass.check),
          ),
      );

    const ask = (): Verdict => {
      const { facts } = identity.askerOrFailure;
      const asked = unpassed();
      return andThen(askInTurn(authorizer, asked), (denial) => {
        if (denial) return denial;

        passes.push(...asked.map((guard) => ({ ...guard, facts })));
        if (navigation.isSignedIn) wayBack.admit();
        return undefined;
      });
    };

    const due = unpassed();
    const waits = isEntry && due.some((guard) => !guard.isWayOut);
    const verdict = waits
      ? askWhenKnown(authorizer, due, ask, passes)
      : due[0] && ask();

    const isAdmitted = andThen(verdict, (denial) =>
      denial || transition.isAborted
        ? andThen(this.#turnAway(transition, denial), () => false)
        : true,
    );
    // `guard()` makes even a synchronous answer a promise.
    const isWaiting = due[0] && (isThenable(isAdmitted) || !due[0].route);
    return isWaiting &&
      (isOwnPage || due.some((guard) => page.value?.isHeldFrom(guard)))
      ? withNoLoadingPage(transition, isAdmitted)
      : isAdmitted;
  }

  #turnAway(transition: Transition, denial?: Denial): unknown {
    const { curtain, navigation, page, redirector } = this.#parts;

    // `recognizeAndLoad()`, or a unit test: nothing is going anywhere.
    if (denial && !transition.to) {
      detach(transition);
      throw denial.error;
    }

    // Even once aborted, it could enter a loading substate, and with it the route around that.
    dropLoadingEvent(transition);
    // If a newer transition has taken over, it is none of this guard's business.
    if (!denial || transition.isAborted) return undefined;

    // A parent's guard keeps the user out of a child, but need not cost them the parent's form.
    let { guard } = denial;
    const own = curtain.stale ? undefined : page.value;
    const record = recordOf(transition);
    // `guard()` has no last answer to go by, so a query that it fails to check is not applied.
    const isUnchecked =
      own && denial.isFailure && !guard.route && record.isQueryChange;
    if (isUnchecked)
      navigation.authorizer.reporter.log(
        'error',
        'a guard failed, so the query stays.',
        denial.error,
      );
    if (
      isUnchecked ||
      (own?.isHeldFrom(guard) && navigation.isShowing(guard))
    ) {
      record.isHeldBack = true;
      transition.abort();
      if (record.isInHistory)
        navigation.location.replaceURL?.(navigation.router.currentURL!);
      return undefined;
    }
    if (denial.isFailure && own?.allows(guard) && navigation.isShowing(guard))
      guard = { ...guard, route: resolvingIn(transition) };

    return attempt(
      () => redirector.turnAway(transition, denial),
      (error) => redirector.raise(transition, { ...denial, guard, error }),
    );
  }
}

function isNameless({ id, login }: { id?: unknown; login?: object }): boolean {
  return id == null && !login;
}
