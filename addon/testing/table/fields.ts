import { fieldListOf } from '../../core/fields.ts';
import type { Attributes } from '../../core/types.ts';
import type { Authorizer } from '../../checks/authorizer.ts';
import type { Column } from './column.ts';
import type { Answer, RuleRow } from './types.ts';

const ALL = '*';

/** What is known of the fields of one row's rule. */
interface Fields {
  /** By field, and then by user. A user whose list lacks the field is not asked. */
  answers: Map<string, Map<string, Answer>>;
  /** The users who must be asked about every field, as their list is `*` or is broken. */
  unlimited: Set<string>;
}

/** Under a rule's row, a row for each name in anybody's `fieldsToX`. */
export class FieldRows {
  #authorizer: Authorizer;
  #fields = new Map<RuleRow, Fields>();

  constructor(authorizer: Authorizer) {
    this.#authorizer = authorizer;
  }

  /** Call it once the rule's own row has this user's answer. */
  async fill(
    column: Column,
    row: RuleRow,
    model: unknown,
    attributes: Attributes | undefined,
  ): Promise<void> {
    const { user } = column;
    const authorizer = this.#authorizer;
    const fields: Fields = this.#fields.get(row) ?? {
      answers: new Map(),
      unlimited: new Set(),
    };
    this.#fields.set(row, fields);

    let names: readonly string[];
    try {
      const list = await fieldListOf(authorizer, row.string, model, attributes);
      if (list === ALL) fields.unlimited.add(user);
      names = list === ALL ? [ALL] : (list ?? []);
    } catch {
      // A list need not work for someone whom the rule denies. For anyone else, a row shows the error.
      fields.unlimited.add(user);
      names = row.answers[user] === 'yes' ? [ALL] : [];
    }

    for (const name of names)
      if (!fields.answers.has(name)) fields.answers.set(name, new Map());
    const asked = fields.unlimited.has(user)
      ? [...fields.answers.keys()]
      : names;

    await Promise.all(
      asked.map(async (field) => {
        const answer = await column.ask(authorizer, row.string, model, {
          ...attributes,
          field,
        });
        fields.answers.get(field)!.set(user, answer);
      }),
    );
  }

  /** The users who have yet to be asked about a field that was first seen in a later user's list. */
  get usersToAskAgain(): Set<string> {
    return new Set(
      [...this.#fields.values()].flatMap(({ answers, unlimited }) =>
        [...unlimited].filter((user) =>
          [...answers.values()].some((byUser) => !byUser.has(user)),
        ),
      ),
    );
  }

  /** Sorted by field. */
  rowsUnder(row: RuleRow): RuleRow[] {
    const fields = this.#fields.get(row);
    if (!fields) return [];

    const { answers: own, ...names } = row;
    return [...fields.answers.keys()].sort().map((field) => ({
      ...names,
      field,
      answers: Object.fromEntries(
        Object.keys(own).map((user) => [
          user,
          fields.answers.get(field)!.get(user) ??
            (fields.unlimited.has(user) ? 'error' : 'no'),
        ]),
      ),
    }));
  }
}
