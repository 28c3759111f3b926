import { isThenable } from '../../core/async.ts';
import {
  abilityOf,
  findAbilities,
  stringsOfClass,
  stringsOfInstance,
} from './abilities.ts';
import { unanswered } from './column.ts';
import { messageOf, refuse } from './options.ts';
import type { Authorizer } from '../../service/authorizer.ts';
import type { Column } from './column.ts';
import type { Options } from './options.ts';
import type { RuleRow } from './types.ts';

/** The rows about rules: one for each string, model and set of attributes. */
export class RuleRows {
  #authorizer: Authorizer;
  #options: Options;
  #users: string[];
  #abilities: Map<string, object>;
  #strings = new Map<string, { ability: string; rows: RuleRow[] }>();
  /** The abilities of which an instance has been made, and what the others threw. */
  #made = new Set<string>();
  #failures = new Map<string, unknown>();

  constructor(authorizer: Authorizer, options: Options, users: string[]) {
    this.#authorizer = authorizer;
    this.#options = options;
    this.#users = users;
    this.#abilities = findAbilities(authorizer, Object.keys(options.models));
  }

  async fill(column: Column): Promise<void> {
    this.#findStrings(column);

    // All are asked before any is awaited, so that remote rules share their requests.
    const waiting = [];
    for (const [string, { ability, rows }] of this.#strings) {
      const models = column.models.get(ability);
      const sets = this.#options.attributes[string];

      for (const { model, attributes, answers } of rows) {
        const answer = column.ask(
          this.#authorizer,
          string,
          models?.get(model!),
          sets?.[attributes!],
        );
        if (isThenable(answer))
          waiting.push(answer.then((late) => (answers[column.user] = late)));
        else answers[column.user] = answer;
      }
    }
    for (const answer of waiting) await answer;
  }

  /** Sorted by ability, string, model and attributes. */
  finish(): RuleRow[] {
    const found = [...this.#strings];
    for (const [name, error] of this.#failures) {
      const isListed = found.some(([, { ability }]) => ability === name);
      if (!this.#made.has(name) && !isListed) {
        refuse(
          `cannot find the rules of the ${name} ability, whose constructor throws for every user and model: ${messageOf(error)}`,
        );
      }
    }

    return found
      .sort(([a, x], [b, y]) => compare(x.ability, y.ability) || compare(a, b))
      .flatMap(([, { rows }]) => rows);
  }

  /**
   * Runs again for each user. A rule that is a class field can be found only on an instance, and with
   * `canEdit = this.user.isAdmin` the constructor throws for a guest. That rule's row is then added
   * when a user is signed in, and has `error` as the guest's answer.
   */
  #findStrings(column: Column): void {
    const authorizer = this.#authorizer;
    const isFirst = column.user === this.#users[0];

    for (const [name, prototype] of this.#abilities) {
      const strings = isFirst ? stringsOfClass(name, prototype) : [];
      for (const model of column.models.get(name)?.values() ?? [undefined]) {
        try {
          strings.push(...stringsOfInstance(authorizer, name, model));
          this.#made.add(name);
        } catch (error) {
          this.#failures.set(name, error);
          column.fail(`the ${name} ability`, error);
        }
      }
      for (const string of strings) this.#add(string, name, column);
    }

    const { strings, attributes } = this.#options;
    for (const string of isFirst
      ? [...strings, ...Object.keys(attributes)]
      : [])
      this.#add(string, abilityOf(authorizer, string), column);
  }

  #add(string: string, ability: string, column: Column): void {
    if (this.#strings.has(string)) return;

    const models = [...(column.models.get(ability)?.keys() ?? [null])].sort();
    const sets = Object.keys(this.#options.attributes[string] ?? {}).sort();
    const rows = models.flatMap((model) =>
      (sets.length > 0 ? sets : [undefined]).map((attributes) => ({
        string,
        model,
        ...(attributes && { attributes }),
        answers: unanswered(this.#users),
      })),
    );
    this.#strings.set(string, { ability, rows });
  }
}

/** Not by locale, so that every machine writes the same file. */
function compare(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
