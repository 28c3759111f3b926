import { andThen, ignore } from '../core/async.ts';
import { Cell } from '../ember/cell.ts';
import type Transition from '@ember/routing/transition';
import type { ForbiddenError } from '../core/errors.ts';
import type { Navigation } from './navigation.ts';

/** A page that a signed-in user was refused, or lost. */
export interface LastDenial {
  /** Unset for a link whose model gives no id. */
  readonly url: string | undefined;
  readonly routeName: string;
  /** What was asked, such as "edit post". */
  readonly string: string | undefined;
  /** What the rule passed to `deny()`. */
  readonly reason: string | undefined;
  readonly details: unknown;
  readonly model: unknown;
  /** Goes to the page, through its guards. Does nothing for another person. */
  retry: () => Transition | undefined;
}

/** Keeps the last denial of one app, for the person who got it. */
export class Denials {
  #navigation: Navigation;
  #kept = new Cell<{ denial: LastDenial; person: number } | null>(null);

  constructor(navigation: Navigation) {
    this.#navigation = navigation;
    navigation.onRest(({ isAborted }) => {
      const kept = this.#kept.value;
      if (kept && (!this.last || (!isAborted && this.#isAt(kept.denial))))
        this.#kept.value = null;
    });
  }

  get last(): LastDenial | null {
    const kept = this.#kept.value;
    const { person, hasSession } = this.#navigation.identity.askerOrFailure;
    const isTheirs = kept && kept.person === person && hasSession;
    return isTheirs ? kept.denial : null;
  }

  /** Notes that `transition`, or else the current page, is denied, and where that leads. */
  note(
    { string, reason, details, model }: ForbiddenError,
    destination: string | undefined,
    transition?: Transition,
  ): void {
    const navigation = this.#navigation;
    const { internals, router } = navigation;
    const person = this.#person;
    const routeName = transition?.to!.name ?? router.currentRouteName!;

    const keep = (url?: string) => {
      const retry = () => {
        if (person !== this.#person) return undefined;
        if (!url) return transition!.retry();

        // The page that stood in the way is done with, so Back does not lead to it.
        const isInTheWay = destination?.startsWith('/')
          ? internals.isAt(destination)
          : `${router.currentRouteName}.`.startsWith(`${destination}.`);
        const next = router[isInTheWay ? 'replaceWith' : 'transitionTo'](url);
        // The page may lead on to another, and is then never entered itself.
        void (next.followRedirects() as PromiseLike<unknown>).then(() => {
          if (this.last === denial) this.#kept.value = null;
        }, ignore);
        return next;
      };
      const denial: LastDenial = {
        url,
        routeName,
        string,
        reason,
        details,
        model,
        retry,
      };
      return (this.#kept.value = { denial, person });
    };

    const early = keep();
    void andThen(
      transition ? internals.urlOf(transition) : router.currentURL!,
      (url) => this.#kept.value === early && keep(url),
    );
  }

  #isAt({ url, routeName, model }: LastDenial): boolean {
    const { internals, page } = this.#navigation;
    if (url) return internals.isAt(url);
    return (
      page.at(-1)?.name === routeName &&
      (model === undefined || page.some((level) => level.model === model))
    );
  }

  get #person(): number {
    return this.#navigation.identity.askerOrFailure.person;
  }
}
