import { isDestroying, registerDestructor } from '@ember/destroyable';
import { andThen, attempt, ignore } from '../core/async.ts';
import { Cell } from '../ember/cell.ts';
import { DEV } from '../ember/dev.ts';
import { beforeRender } from '../ember/outlets.ts';
import { track } from '../ember/track.ts';
import { holdTests, sleep } from '../ember/waiter.ts';
import { watch } from '../ember/watch.ts';
import { attemptOf, tell } from './attempt.ts';
import { lookAt } from './look.ts';
import { leave, reload } from './moves.ts';
import { PageGuards } from './page-guards.ts';
import { nextPageState, NO_PAGE, triesFor } from './page-state.ts';
import { askInTurn, needsUser } from './verdict.ts';
import { askWhenKnown } from './waiting.ts';
import type Transition from '@ember/routing/transition';
import type { Authorizer } from '../service/authorizer.ts';
import type {
  Look,
  Move,
  PageEvent,
  PageState,
  StoppedPage,
} from './page-state.ts';
import type { Parts } from './parts.ts';
import type { Guard } from './requirements.ts';
import type { Denial } from './verdict.ts';
import type { Standing } from './when-to-ask.ts';

/** Owns the state of the page on the screen, and moves the user when it is no longer the one for them. */
export class Page {
  #parts: Parts;
  #state: PageState = NO_PAGE;
  /** Written to when the page needs another look, though nothing that the last one read has changed. */
  #needsLook = new Cell({});

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  start(): void {
    const { navigation, owners } = this.#parts;
    // The router service goes down with the app.
    const { router, host } = navigation;

    navigation.onRest(() => this.#arrive());
    watch(
      router,
      () => this.#look(),
      (look) => void (look && this.#react(look)),
    );
    watch(
      router,
      () => !isDestroying(host) && navigation.identity.askerOrFailure,
      (asker) => {
        if (!asker) return;
        navigation.identity.confirmAbsence().catch(ignore);
        // These are kept for the inspector, and would keep a signed-out user in memory.
        const log = DEV && navigation.authorizer.page;
        if (log)
          log.enforced = log.enforced?.filter(
            ({ askedBy }) => askedBy?.person === asker.person,
          );
      },
    );
    // The observer comes too late for a page that must not be rendered for someone else.
    beforeRender(router, () => {
      if (isDestroying(host)) return;
      if (owners.foreignRoute) this.#leaveIfSignedOut();
      owners.hideForeignRoutes();
    });
    registerDestructor(router, () => {
      this.#state.guards?.abandon();
      guardsKeptBy(this.#state.stop)?.abandon();
    });
  }

  /** Whether the page was loaded for someone else, even if a loading substate has since replaced it. */
  get isForeign(): boolean {
    const { owners } = this.#parts;
    const routes = this.#state.guards?.personalRoutes ?? [];
    return !!owners.foreignRoute || routes.some((one) => owners.isForeign(one));
  }

  standingOf(guard: Guard): Standing {
    const { guards, held } = this.#state;
    return guards && !this.isForeign ? guards.standingOf(guard, held) : 'new';
  }

  /** The one place where the state changes. */
  #send(event: PageEvent): void {
    const { held } = this.#state;
    const state = (this.#state = nextPageState(this.#state, event));

    const released = held.filter((one) => !state.held.includes(one));
    for (const one of released) state.guards!.askAgain(one);
    if (event.type === 'router rests' || event.type === 'failure changes')
      this.#needsLook.value = {};
    // Later, as an observer misses what is written while it runs.
    else if (released.length > 0)
      void Promise.resolve().then(() => (this.#needsLook.value = {}));
  }

  #look(): Look | undefined {
    track(this.#needsLook, 'value');
    return isDestroying(this.#parts.navigation.host)
      ? undefined
      : lookAt(this.#state, this.#parts);
  }

  #arrive(): void {
    const { navigation, attempts, owners } = this.#parts;
    const { latest } = attempts;
    if (isDestroying(navigation.host) || !latest) return;

    const { passes, person } = attemptOf(latest);
    const { guards: before, stop: old } = this.#state;
    const guards = new PageGuards(navigation, passes, before);
    tell(latest, { type: 'ends' });
    for (const route of guards.personalRoutes) owners.adopt(route);

    // An attempt has a person only if it has reached a guarded route.
    const isStopped =
      navigation.shownSubstate === 'error' && person !== undefined;
    const stop = !isStopped
      ? undefined
      : old?.transition === latest
        ? old
        : this.#stopFor(latest, before);
    if (stop !== old) guardsKeptBy(old)?.abandon(guards);
    this.#send({ type: 'router rests', guards, stop });
  }

  #stopFor(
    transition: Transition,
    before: PageGuards | undefined,
  ): StoppedPage {
    const { identity, internals, router } = this.#parts.navigation;
    const { kind, denial } = attemptOf(transition);
    const wasOnPage = kind === 'show error';
    return {
      transition,
      url: wasOnPage ? router.currentURL! : internals.urlOf(transition),
      asker: identity.askerOrFailure,
      failure: !denial?.isFailure
        ? undefined
        : wasOnPage
          ? { tag: 'on the page', guards: before! }
          : this.#failureOf(denial.guard),
    };
  }

  #failureOf(guard: Guard): StoppedPage['failure'] & { tag: 'on the way in' } {
    const { identity, triggers } = this.#parts.navigation.authorizer;
    const { changes } = identity.askerOrFailure;
    return { tag: 'on the way in', guard, changes, retries: triggers.retries };
  }

  async #react(look: Look): Promise<void> {
    const { navigation, owners, wayBack } = this.#parts;
    const { identity, internals } = navigation;
    const move = internals.activeTransition ? 'pending' : look.move;
    this.#state.guards?.stopWatchingNotLiveGuards();
    owners.rememberSignedInPerson();
    this.#send({ type: 'looked', look: { ...look, move } });
    if (move === 'pending') return;
    if (!move) return wayBack.rememberPageOwner();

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

    const due = this.#look()?.move;
    if (!due || due === 'pending') return;
    if (!failure || due.type !== 'leave') this.#make(due);
    else if (needsUser(due.denial.guard))
      this.#make({ ...due, denial: { ...due.denial, ...failure } });
  }

  /**
   * At a sign-out the page is hidden before the next render, and what was typed in it is lost. The
   * move begins just before that, so that the app can abort it and keep the page.
   */
  #leaveIfSignedOut(): void {
    const { navigation, owners, unloading } = this.#parts;
    if (navigation.identity.askerOrFailure.hasSession) return;

    const move = this.#look()?.move;
    const isDue =
      typeof move === 'object' &&
      (move.type === 'leave' || move.type === 'remember the page');
    const next = isDue && this.#make(move);
    if (!next) return;

    if (this.#isAbortedByApp(next)) owners.keepThroughSignOut();
    else unloading.giveWay(next);
  }

  #make(move: Move): Transition | undefined {
    const { identity, internals } = this.#parts.navigation;
    const { changes } = identity.askerOrFailure;
    const tries = triesFor(this.#state, move, changes);
    if (!tries || internals.activeTransition) return undefined;

    // The app's listeners run while the move begins, and must not start it again, so it has no tries yet.
    // It gets them back below, unless the app has aborted it.
    this.#send({ type: 'move begins', move, changes, triesLeft: 0 });
    const next = this.#begin(move);
    if (next && !this.#isAbortedByApp(next))
      this.#send({ type: 'move begins', move, changes, triesLeft: tries - 1 });
    return next;
  }

  #begin(move: Move): Transition | undefined {
    const { navigation, wayBack } = this.#parts;
    switch (move.type) {
      case 'leave':
        return leave(this.#parts, this.#reasonToLeave(move.denial), () => {
          const state = this.#state;
          return state.tag === 'leaving' && state.move === move;
        });
      case 'load for another person':
        return reload(navigation, move.route);
      case 'ask the failed guard':
        return void this.#askFailedGuard(move.guard);
      case 'enter again':
        return this.#enterAgain(move.stop);
      case 'remember the page':
        return void wayBack.save();
    }
  }

  #reasonToLeave(denial: Denial): Denial {
    const { navigation, owners, wayBack } = this.#parts;
    const hasSignedOut =
      !navigation.identity.askerOrFailure.hasSession && !!owners.foreignRoute;
    return {
      ...denial,
      // A rule is bound to fail for someone who has just signed out.
      isFailure: denial.isFailure && !hasSignedOut,
      mustStay: wayBack.wouldSignInAgain,
    };
  }

  /**
   * Asks with no transition, and enters only once the guard has an answer. An app may call `refresh()`
   * after each transition, and then each try that failed would cause the next.
   */
  async #askFailedGuard(guard: Guard): Promise<void> {
    const { navigation } = this.#parts;
    const authorizer = (guard.check?.context ??
      navigation.authorizer) as Authorizer;
    const { retries } = authorizer.triggers;
    const failure = { tag: 'being asked again' } as const;
    this.#send({ type: 'failure changes', failure });

    const release = holdTests();
    const ask = () => askInTurn(authorizer, [guard]);
    const denial = await askWhenKnown(authorizer, [guard], ask);
    // If the app reloads the user in answer to the failure, that is no reason to ask once more.
    await attempt(() => authorizer.identity.wait(false), ignore);
    release();

    const { stop } = this.#state;
    if (stop?.failure !== failure || isDestroying(navigation.host)) return;
    this.#send({
      type: 'failure changes',
      failure: { ...this.#failureOf(guard), retries },
    });
    if (!denial?.isFailure)
      this.#make({ type: 'enter again', stop: this.#state.stop! });
  }

  #enterAgain(stop: StoppedPage): undefined {
    void andThen(stop.url, (url) => {
      if (url && this.#state.stop === stop)
        this.#parts.navigation.router.replaceWith(url).catch(ignore);
    });
  }

  /** Whether the app has aborted a move that has just begun, and not redirected it. */
  #isAbortedByApp({ isAborted }: Transition): boolean {
    return isAborted && !this.#parts.navigation.internals.activeTransition;
  }
}

function guardsKeptBy(stop: StoppedPage | undefined): PageGuards | undefined {
  return stop?.failure?.tag === 'on the page' ? stop.failure.guards : undefined;
}
