import { isThenable } from '../../core/async.ts';
import { describe } from '../../core/errors.ts';
import { pathOf } from '../../core/strings.ts';
import { explaining, messageOf, refuse } from './options.ts';
import type { MaybePromise } from '../../core/async.ts';
import type { Check } from '../../core/check.ts';
import type { Asker, Attributes } from '../../core/types.ts';
import type { Authorizer } from '../../checks/authorizer.ts';
import type { Options } from './options.ts';
import type { Answer } from './types.ts';

/** One column of the table, which is about one user. It makes their models, and asks their checks. */
export class Column {
  /** The user's name in the table. */
  readonly user: string;
  readonly asker: Asker;
  /** By ability, and then by name. */
  readonly models = new Map<string, Map<string, unknown>>();
  /** Why each string, or route, first failed. All the columns share it. */
  readonly errors: Map<string, string>;

  constructor(user: string, asker: Asker, errors: Map<string, string>) {
    this.user = user;
    this.asker = asker;
    this.errors = errors;
  }

  async makeModels(given: Options['models']): Promise<void> {
    for (const [ability, named] of Object.entries(given)) {
      const models = new Map<string, unknown>();
      for (const [name, model] of Object.entries(named)) {
        const made = await this.#make(model, `the ${ability} "${name}"`);
        // A check that an app asks with no model has `undefined` there.
        models.set(name, made ?? undefined);
      }
      if (models.size > 0) this.models.set(pathOf(ability), models);
    }
  }

  async #make(model: unknown, what: string): Promise<unknown> {
    if (typeof model !== 'function') return model;

    const make = model as (user: unknown, name: string) => unknown;
    const doing = `make ${what} for "${this.user}"`;
    const made = await explaining(doing, () =>
      make(this.asker.user, this.user),
    );
    if (typeof made !== 'object') {
      refuse(
        `could not ${doing}: its function returned ${describe(made)}. Return an object, as in (user) => ({ authorId: user?.id }), or null for no model.`,
      );
    }
    return made;
  }

  /** Makes one check, as the service would. A rule that throws or rejects gives `error`. */
  ask(
    authorizer: Authorizer,
    string: string,
    model: unknown,
    attributes: Attributes | undefined,
  ): MaybePromise<Answer> {
    const failed = (error: unknown) => this.fail(string, error);
    const read = (check: Check): Answer => {
      if ('error' in check) return failed(check.error);
      return check.allowed ? 'yes' : 'no';
    };

    try {
      const check = authorizer.ask(string, model, attributes).settle();
      return isThenable(check) ? check.then(read, failed) : read(check);
    } catch (error) {
      return failed(error);
    }
  }

  fail(subject: string, error: unknown): Answer {
    if (!this.errors.has(subject))
      this.errors.set(subject, `for ${this.user}: ${messageOf(error)}`);
    return 'error';
  }
}

/** A row's answers before anyone is asked. A cell that is never filled must not pass for a yes or a no. */
export function unanswered(users: string[]): Record<string, Answer> {
  return Object.fromEntries(users.map((user) => [user, 'error']));
}
