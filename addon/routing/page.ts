// The rules of the open page are in docs/routes.md. entering.ts has those that are about a transition.

import { isDestroying, registerDestructor } from '@ember/destroyable';
import { andThen, ignore } from '../core/async.ts';
import { Cell } from '../ember/cell.ts';
import { DEV } from '../ember/dev.ts';
import { afterRender, beforeRender } from '../ember/outlets.ts';
import { track } from '../ember/track.ts';
import { holdTests, sleep } from '../ember/waiter.ts';
import { watch } from '../ember/watch.ts';
import { attemptOf } from './attempt.ts';
import { leave, reload } from './moves.ts';
import { PageGuards } from './page-guards.ts';
import { TypedText } from './typed-text.ts';
import type Transition from '@ember/routing/transition';
import type { Parts } from './parts.ts';
import type { Guard } from './requirements.ts';
import type { Denial } from './verdict.ts';

/** What is to be done about the page: leave it for a denial, or enter it anew. */
type Move = Denial | 'reload' | 'retry';

/** A link may take over from a move and then be cancelled, which leaves the move to be made again. */
const MOST_TRIES = 3;

/** Watches the open page, and moves the user when it is no longer the one for them. */
export class Page {
  readonly typedText = new TypedText();
  #parts: Parts;
  /** As of the last time that the router came to rest. A loading substate may have replaced the page since. */
  #open: { guards: PageGuards; person: number } | undefined;
  /** The transition to a guarded page in whose place a substate shows, or nothing. */
  #unfinished: Transition | undefined;
  /** The guard that says no while the page has an unsaved edit. */
  #heldAgainst: Guard | undefined;
  /** How often the move that is due has been made, since the user last changed. */
  #tries = { changes: 0, count: 0 };
  /** Written to when the page needs another look, though nothing that the last one read has changed. */
  #needsLook = new Cell({});

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  start(): void {
    const { navigation, owner } = this.#parts;
    // The router service goes down with the app.
    const { router, host } = navigation;
    const lookAtEdit = () => this.#lookAtEdit();

    owner.start(() => this.typedText.forget());
    // In a later task, when the app's own listeners have run.
    this.typedText.start(
      router,
      () => this.#heldAgainst && void sleep().then(lookAtEdit),
    );
    navigation.onRest(() => this.#arrive());
    watch(
      router,
      () => this.#look(),
      (move) => void this.#react(move),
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
      owner.hideIfForeign();
      if (this.#heldAgainst) afterRender(lookAtEdit);
    });
    registerDestructor(router, () => this.#open?.guards.abandon());
  }

  /** The guards of the open page, if that is this person's. */
  get guards(): PageGuards | undefined {
    const { person } = this.#parts.navigation.identity.askerOrFailure;
    return this.#open?.person === person ? this.#open.guards : undefined;
  }

  /** What the service says of the models of the page's guards, and of its guarded routes. */
  get hasUnsavedEdit(): boolean {
    const { navigation, owner } = this.#parts;
    const { page } = navigation;
    const depth = owner.depthIn(page);
    // With no guarded route, the depth of -1 leaves the innermost one.
    const holders = [...navigation.pageGuards, ...page.slice(depth)];
    return (
      !!this.guards &&
      [...new Set(holders.map(({ model }) => model))].some((model) =>
        navigation.hasUnsavedEdit(model),
      )
    );
  }

  #arrive(): void {
    const { navigation, attempts, owner } = this.#parts;
    const { latest } = attempts;
    if (isDestroying(navigation.host) || !latest) return;

    const attempt = attemptOf(latest);
    const { person } = owner.current ?? navigation.identity.askerOrFailure;
    // The page takes the answers over. In the attempt, they would keep a signed-out user in memory.
    const passes = attempt.passes.splice(0);
    const guards = new PageGuards(navigation, passes, this.#open?.guards);
    this.#open = { guards, person };

    const hasArrived = navigation.page.length > 0 && !navigation.shownSubstate;
    // An attempt has a person only if it has reached a guarded route.
    this.#unfinished =
      hasArrived || attempt.person === undefined ? undefined : latest;
    this.#needsLook.value = {};
  }

  /** The move that is due, or `'pending'` while it is too early to tell. It only reads, and all of it is tracked. */
  #look(): Move | 'pending' | undefined {
    track(this.#needsLook, 'value');
    const { navigation, owner, unloading, wayBack } = this.#parts;
    if (isDestroying(navigation.host)) return 'pending';

    const { identity, isSignedIn } = navigation;
    const { status, person } = identity.askerOrFailure;
    const { isForeign } = owner;
    const unfinished = this.#unfinished && attemptOf(this.#unfinished);
    const wasForAnother = unfinished && unfinished.person !== person;
    // A transition of ours could cancel the browser's trip, as to a provider's logout page.
    if ((isForeign || wasForAnother) && unloading.isUnderWay) return 'pending';
    if (status !== 'failed' && identity.isLoading) return 'pending';
    if (isForeign && (isSignedIn || status === 'failed')) return 'reload';

    // A rule is bound to fail for someone who has just signed out, and that counts as a no.
    const verdict = this.#open?.guards.verdict(isForeign);
    if (verdict || isForeign) return verdict ?? 'reload';
    const isStuck =
      unfinished?.isCancelled && navigation.shownSubstate === 'loading';
    return (wasForAnother && !wayBack.wouldSignInAgain) || isStuck
      ? 'retry'
      : undefined;
  }

  async #react(move: Move | 'pending' | undefined): Promise<void> {
    const { navigation, owner, wayBack } = this.#parts;
    if (isDestroying(navigation.host)) return;
    const { identity, internals } = navigation;
    if (internals.activeTransition) return;

    // At once, since ember-simple-auth is about to reload the app.
    if (owner.isForeign && !identity.askerOrFailure.hasSession) wayBack.save();
    if (move === 'pending') return;
    if (!move) {
      this.#heldAgainst = undefined;
      this.#tries.count = 0;
      return wayBack.rememberPageOwner();
    }

    const release = holdTests();
    try {
      // A transition that the app begins in this task, or the way back after a sign-in, comes first.
      await sleep();
      await wayBack.returning;
      // Only the app knows whether its user is missing or still on the way.
      if (!isDestroying(navigation.host) && identity.hasOwnReady)
        await identity.ready(false);
    } catch {
      // A failed load of the user takes no page from its owner.
      if (this.guards) return;
    } finally {
      release();
    }

    const due = this.#look();
    if (!due || due === 'pending' || internals.activeTransition) return;
    const isByRule = typeof due === 'object' && due.guard.requirement.string;
    this.#heldAgainst = isByRule && this.hasUnsavedEdit ? due.guard : undefined;
    if (!this.#heldAgainst) this.#make(due);
  }

  #lookAtEdit(): void {
    const guard = this.#heldAgainst;
    const { host } = this.#parts.navigation;
    if (!guard || isDestroying(host) || this.hasUnsavedEdit) return;

    this.#heldAgainst = undefined;
    this.#open!.guards.askAgain(guard);
    this.#needsLook.value = {};
  }

  #make(move: Move): void {
    const { identity, internals } = this.#parts.navigation;
    const { changes } = identity.askerOrFailure;
    if (this.#tries.changes !== changes) this.#tries = { changes, count: 0 };
    if (this.#tries.count++ >= MOST_TRIES) return;

    // If the app aborts the move, as with a "leave this page?" prompt, it is not asked again.
    const next = this.#begin(move);
    if (next?.isAborted && !internals.activeTransition)
      this.#tries.count = MOST_TRIES;
  }

  #begin(move: Move): Transition | undefined {
    const { navigation, owner, wayBack } = this.#parts;
    if (move === 'reload') return reload(navigation, owner.current!.route);
    if (move !== 'retry') {
      const mustStay = wayBack.wouldSignInAgain;
      const denial = { ...move, isFailure: false, mustStay };
      return leave(this.#parts, denial, () => typeof this.#look() === 'object');
    }

    const unfinished = this.#unfinished!;
    const { internals, router } = navigation;
    void andThen(internals.urlOf(unfinished), (url) => {
      if (url && this.#unfinished === unfinished)
        router.replaceWith(url).catch(ignore);
    });
  }
}
