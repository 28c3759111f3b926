import { attempt } from './async.ts';
import type { Check } from './check.ts';
import type { DecidedBy, Decision } from './types.ts';

/** A final decision, as a listener of `onDecision` gets it. */
export interface DecisionEvent extends Decision {
  string: string;
  model: unknown;
  /** Set if it was about one field of the model. */
  field?: string;
  /** Set if it was about a whole write, in `authorizeChanges`: the keys of that write. */
  fields?: readonly string[];
  /** Whom it was about: the `user` attribute, or else the user who was asking. */
  user: unknown;
  /** Whether `authorize` or a guard asked, so that a denial stopped something. */
  isEnforced: boolean;
  /** Unset if the check failed before any rule ran. */
  decidedBy: DecidedBy | undefined;
  /** In milliseconds, waiting included. */
  duration: number;
}

/** The inspector also takes the check. */
type Listener = (event: DecisionEvent, check: Check) => unknown;

/** Those who follow the decisions of one service or server. */
export class Listeners {
  /** Whether anyone is to be told. Not of a listener's own checks, which would never end. */
  areListening = false;
  #all = new Set<Listener>();

  add(listener: Listener): () => void {
    this.#all.add(listener);
    this.areListening = true;
    return () => {
      this.#all.delete(listener);
      this.areListening &&= this.#all.size > 0;
    };
  }

  /** Gives what `answer` gives, and tells the listeners once that is final. */
  observe(
    check: Check,
    answer: () => Check,
    more?: Partial<DecisionEvent>,
  ): Check {
    // FastBoot has no `performance`.
    const clock = globalThis.performance ?? Date;
    const start = clock.now();
    const listeners = [...this.#all];
    const asker = attempt(
      () => check.asker,
      () => undefined,
    ) as Check['askedBy'];

    const tell = (done: Check) => {
      const { string, model, attributes, decidedBy } = done;
      const field = attributes?.['field'];
      const duration = clock.now() - start;
      const isAboutOther = attributes && Object.hasOwn(attributes, 'user');
      const user = (isAboutOther ? attributes['user'] : asker?.user) ?? null;
      const decision = done.toDecision(asker);
      if (decision.isPending) return;

      // A render is over by then, and a guard has marked its check.
      void Promise.resolve().then(() => {
        const isEnforced = Boolean(check.isEnforced);
        const event = {
          ...decision,
          string,
          model,
          ...(more ?? (typeof field === 'string' && { field })),
          user,
          isEnforced,
          decidedBy,
          duration,
        };
        this.#send(listeners, Object.freeze(event), done);
      });
    };
    const tellFailure = (error: unknown) => {
      // A question that was never sent, because nothing reads it, has no decision.
      if (!check.reader?.isDropped) tell(check.copy({ error }));
    };

    try {
      const answered = answer();
      if (answered.pending) answered.pending.then(tell, tellFailure);
      else tell(answered);
      return answered;
    } catch (error) {
      tellFailure(error);
      throw error;
    }
  }

  #send(listeners: Listener[], event: DecisionEvent, check: Check): void {
    const { reporter } = check.context;
    for (const listener of listeners) {
      this.areListening = false;
      void attempt(
        () => this.#all.has(listener) && listener(event, check),
        (error) =>
          reporter.log('error', 'a listener of onDecision failed.', error),
      );
    }
    this.areListening = this.#all.size > 0;
  }
}
