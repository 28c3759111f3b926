import { isDestroying, registerDestructor } from '@ember/destroyable';
import { attempt, ignore } from '../core/async.ts';
import { watch } from '../ember/watch.ts';
import { traceOf } from '../checks/trace.ts';
import { Forces } from './forces.ts';
import { History } from './history.ts';
import { Labels } from './labels.ts';
import { readUser } from './user.ts';
import type { Check } from '../core/check.ts';
import type { Asker } from '../core/types.ts';
import type { Authorizer } from '../checks/authorizer.ts';

/** What one inspector knows of its app. It only looks on: nothing here runs a rule. */
export class Inspection {
  readonly authorizer: Authorizer;
  readonly forces: Forces;
  readonly history = new History();
  readonly labels = new Labels();
  #onChange: () => void = ignore;
  #person: number | undefined;
  #finals = new WeakMap<Check, Check>();

  constructor(authorizer: Authorizer) {
    this.authorizer = authorizer;
    this.forces = new Forces(authorizer.force, () => this.asker.person);

    const stop = authorizer.listeners.add(({ isEnforced }, check) =>
      this.#remember(check, isEnforced),
    );
    for (const check of authorizer.page!.enforced ?? []) {
      const answer = attempt(
        () => check.settle(),
        (error) => check.copy({ error }),
      );
      // Later, as the component is being made in the middle of a render.
      void Promise.resolve(answer).then((done) => this.#remember(done, true));
    }
    registerDestructor(this, () => {
      stop();
      this.#onChange = ignore;
      this.forces.clear();
    });
  }

  /** Calls `onChange` when there may be something new to show, at times in the middle of a render. */
  follow(onChange: () => void): void {
    const { page } = this.authorizer;
    this.#onChange = onChange;
    page!.onChange.add(onChange);
    registerDestructor(this, () => page!.onChange.delete(onChange));

    watch(
      this,
      () => readUser(this.authorizer, this.asker),
      () => {
        this.#followPerson();
        this.#onChange();
      },
    );
  }

  /** An app's own `user` may throw, which is something to show. */
  get asker(): Asker {
    return this.authorizer.identity.askerOrFailure;
  }

  /** What helpers and `@ability` are showing. */
  get live(): Check[] {
    return [...this.authorizer.page!.checks.values()].filter(
      ({ string }) => string != null,
    );
  }

  /** The answer of an async check if that has come, and else the check itself. */
  latest(check: Check): Check {
    if (check.pending && !this.#finals.has(check)) {
      const land = (done: Check) => {
        this.#finals.set(check, done);
        this.#onChange();
      };
      this.#finals.set(check, check);
      check.pending.then(land, (error: unknown) => land(check.copy({ error })));
    }
    return this.#finals.get(check) ?? check;
  }

  #remember(check: Check, isEnforced: boolean): void {
    if (isDestroying(this)) return;
    const person = this.#followPerson();
    // A slow answer about the last person may come after the next has signed in.
    if (
      traceOf(check).isForTemplate ||
      check.parent ||
      check.askedBy?.person !== person
    )
      return;

    this.history.add(check, isEnforced);
    this.#onChange();
  }

  #followPerson(): number {
    const { person, changes } = this.asker;
    if (person !== this.#person) {
      this.#person = person;
      this.history.clear();
      this.forces.clear();
    }
    this.labels.learnSecrets(changes, () => this.authorizer.identity.claims);
    return person;
  }
}
