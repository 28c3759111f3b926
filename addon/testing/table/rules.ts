import { isThenable } from '../../core/async.ts';
import { pathOf } from '../../core/strings.ts';
import {
  abilityOf,
  findAbilities,
  keyOfString,
  readInstance,
  stringsOfClass,
} from './abilities.ts';
import { unanswered } from './column.ts';
import { FieldRows } from './fields.ts';
import { messageOf, refuse } from './options.ts';
import type { Attributes } from '../../core/types.ts';
import type { Authorizer } from '../../checks/authorizer.ts';
import type { Column } from './column.ts';
import type { Options } from './options.ts';
import type { RuleRow } from './types.ts';

type Sets = Record<string, Attributes>;

interface Asked {
  ability: string;
  /** The attributes that it is asked with, by the name of each set. */
  sets: Sets;
  rows: RuleRow[];
}

/** The rows about rules: one for each string, model and set of attributes. */
export class RuleRows {
  #authorizer: Authorizer;
  #options: Options;
  #users: string[];
  #abilities: Map<string, object>;
  #strings = new Map<string, Asked>();
  /** Each spelling that has been met, and the key of each rule that has rows. */
  #seen = new Set<string>();
  /** By the key of a rule, or the name of an ability. */
  #sets = new Map<string, Sets>();
  /** The abilities of which an instance has been made, and what the others threw. */
  #made = new Set<string>();
  #failures = new Map<string, unknown>();
  #withFieldList = new Set<string>();
  readonly fields: FieldRows;

  constructor(authorizer: Authorizer, options: Options, users: string[]) {
    this.#authorizer = authorizer;
    this.#options = options;
    this.#users = users;
    this.fields = new FieldRows(authorizer);
    this.#abilities = findAbilities(authorizer, Object.keys(options.models));

    for (const [name, sets] of Object.entries(options.attributes)) {
      const key = this.#isAbility(name)
        ? pathOf(name)
        : keyOfString(authorizer, name);
      if (this.#sets.has(key))
        refuse(`has attributes for "${name}" under two spellings. Keep one.`);
      this.#sets.set(key, sets);
    }
  }

  /** The names of the attributes that each string was asked with. */
  get passed(): [string: string, attributes: string[]][] {
    return [...this.#strings].map(([string, { sets }]) => [
      string,
      Object.values(sets).flatMap(Object.keys),
    ]);
  }

  async fill(column: Column): Promise<void> {
    this.#findStrings(column);

    // All are asked before any is awaited, so that remote rules share their requests.
    const waiting = [];
    for (const [string, { ability, sets, rows }] of this.#strings) {
      const models = column.models.get(ability);

      for (const { model, attributes, answers } of rows) {
        const answer = column.ask(
          this.#authorizer,
          string,
          models?.get(model!),
          sets[attributes!],
        );
        if (isThenable(answer))
          waiting.push(answer.then((late) => (answers[column.user] = late)));
        else answers[column.user] = answer;
      }
    }
    for (const answer of waiting) await answer;
    await this.fillFields(column);
  }

  async fillFields(column: Column): Promise<void> {
    const waiting = [];
    for (const { ability, sets, rows } of this.#strings.values()) {
      if (!this.#withFieldList.has(ability)) continue;

      for (const row of rows) {
        const model = column.models.get(ability)?.get(row.model!);
        const attributes = sets[row.attributes!];
        // Such a row is about one field already.
        if (attributes && 'field' in attributes) continue;
        waiting.push(this.fields.fill(column, row, model, attributes));
      }
    }
    await Promise.all(waiting);
  }

  /** Sorted by ability, string, model, attributes and field. */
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
      .flatMap(([, { rows }]) => rows)
      .flatMap((row) => [row, ...this.fields.rowsUnder(row)]);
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
          const instance = readInstance(authorizer, name, model);
          strings.push(...instance.strings);
          if (instance.hasFieldList) this.#withFieldList.add(name);
          this.#made.add(name);
        } catch (error) {
          this.#failures.set(name, error);
          column.fail(`the ${name} ability`, error);
        }
      }
      for (const string of strings) this.#add(string, name, column);
    }

    const { strings, attributes } = this.#options;
    const withSets = Object.keys(attributes).filter(
      (it) => !this.#isAbility(it),
    );
    for (const string of isFirst ? [...strings, ...withSets] : [])
      this.#add(string, abilityOf(authorizer, string), column);
  }

  #isAbility(name: string): boolean {
    return this.#abilities.has(pathOf(name));
  }

  #add(string: string, ability: string, column: Column): void {
    if (this.#seen.has(string)) return;
    const key = keyOfString(this.#authorizer, string);
    const isRespelt = this.#seen.has(key);
    this.#seen.add(string).add(key);
    if (isRespelt) return;

    const models = [...(column.models.get(ability)?.keys() ?? [null])].sort();
    const sets = this.#sets.get(key) ?? this.#sets.get(ability) ?? {};
    const names = Object.keys(sets).sort();
    const rows = models.flatMap((model) =>
      (names.length > 0 ? names : [undefined]).map((attributes) => ({
        string,
        model,
        ...(attributes && { attributes }),
        answers: unanswered(this.#users),
      })),
    );
    this.#strings.set(string, { ability, sets, rows });
  }
}

/** Not by locale, so that every machine writes the same file. */
function compare(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
