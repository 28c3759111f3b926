import { Cached } from '../ember/cached.ts';
import { Cell } from '../ember/cell.ts';
import { holdTests } from '../ember/waiter.ts';
import type { Check } from '../core/check.ts';
import type { Shared } from '../service/shared.ts';

/**
 * A check that is asked again when tracked state that it read changes. An async answer arrives in a
 * cell of its own, so it does not re-run the rule, and a late one lands where nobody looks.
 */
export class LiveCheck {
  #cache: Cached<Check | Cell<Check>>;
  #release: (() => void) | undefined;

  constructor(ask: () => Check) {
    this.#cache = new Cached(() => {
      this.abandon();
      const check = ask();
      return check.pending ? this.#follow(check, check.pending) : check;
    });
  }

  get check(): Check {
    const answer = this.#cache.value;
    return answer instanceof Cell ? answer.value : answer;
  }

  get isAsync(): boolean {
    return this.#cache.value instanceof Cell;
  }

  /** Stops waiting for the answer. */
  abandon(): void {
    this.#release?.();
    this.#release = undefined;
  }

  #follow(check: Check, pending: Promise<Check>): Cell<Check> {
    const { identity, reporter } = check.context as Shared;
    // The rule may read the user after an `await`, where nothing tracks it.
    void identity.facts;

    const cell = new Cell(check);
    const release = (this.#release = holdTests());

    void pending
      .catch((error: unknown) => {
        if (this.#release === release) {
          reporter.log(
            'error',
            `"${check.string}" is denied, because its rule failed.`,
            error,
          );
        }
        return Object.assign(check.copy(), { error });
      })
      .then((answer) => {
        cell.value = answer;
        release();
      });
    return cell;
  }
}
