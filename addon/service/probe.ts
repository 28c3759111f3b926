import { ignore } from '../core/async.ts';
import { Check } from '../core/check.ts';
import type { Authorizer } from './authorizer.ts';

/**
 * Asks an app's own `can`, which wants a boolean from `super.can()` even if the rule is async. So it
 * is told no, its result is thrown away, and it is asked again once the rule has answered.
 */
export class Probe {
  #answers = new Map<string, Check>();
  #waiting: Promise<unknown>[] = [];
  #calls = 0;
  #last: Check | undefined;

  ask(authorizer: Authorizer, string: string, call: () => unknown): Check {
    const check = new Check(authorizer.shared, string);
    const waiting: Promise<unknown>[] = (this.#waiting = []);
    this.#calls = 0;

    const result = authorizer.shared.within({ authorizer, probe: this }, call);
    if (this.#last) check.describeAs(this.#last);
    if (waiting.length === 0) return check.conclude(result);

    Promise.resolve(result).catch(ignore);
    return check.defer(
      Promise.all(waiting).then(() =>
        this.ask(authorizer, string, call).settle(),
      ),
    );
  }

  /** The stock `can`, as the override sees it. */
  answer(string: string, decide: () => Check): boolean {
    const key = `${this.#calls++} ${string}`;
    const check = (this.#last = this.#answers.get(key) ?? decide());

    if (check.pending) {
      this.#waiting.push(
        check.pending.then((done) => this.#answers.set(key, done)),
      );
    }
    return check.allowed;
  }
}
