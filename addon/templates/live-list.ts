import { isThenable } from '../core/async.ts';
import { Check } from '../core/check.ts';
import { describe } from '../core/errors.ts';
import { Cached } from '../ember/cached.ts';
import { readField } from '../ember/read.ts';
import { LiveAnswer } from '../live/answer.ts';
import type { Ask } from '../live/development.ts';
import type { Authorizer } from '../service/authorizer.ts';
import type { Arguments } from './define-helper.ts';

const ask: Ask = (check, authorizer) => authorizer.answer(check);

interface Row {
  item: unknown;
  live: LiveAnswer;
  isAllowed: Cached<boolean>;
}

/** The items of a list that pass a check. Each has a live answer of its own. */
export class LiveList {
  #args: Arguments;
  #authorizer: () => Authorizer;
  #rows = new Map<unknown, Row>();

  constructor(args: Arguments, authorizer: () => Authorizer) {
    this.#args = args;
    this.#authorizer = authorizer;
  }

  get allowed(): unknown[] {
    const items = this.#items;
    const old = this.#rows;
    const rows = (this.#rows = new Map<unknown, Row>());
    for (const item of old.size > 0 ? items : []) {
      const row = old.get(item);
      if (row) rows.set(item, row);
      old.delete(item);
    }

    // A reloaded item takes over its last answer, so that its row stays while it is asked again.
    const byId = new Map<unknown, Row>();
    for (const [item, row] of old) byId.set(readField(item, 'id') ?? row, row);

    const allowed = items.filter((item) => {
      let row = rows.get(item);
      if (!row) {
        const id = byId.size > 0 ? readField(item, 'id') : undefined;
        const former = byId.get(id);
        byId.delete(id);
        old.delete(former?.item);
        rows.set(item, (row = this.#rowFor(item, former?.live)));
      }
      return row.isAllowed.value;
    });
    for (const { live } of old.values()) live.abandon();
    return allowed;
  }

  abandon(): void {
    for (const { live } of this.#rows.values()) live.abandon();
  }

  get #items(): unknown[] {
    const { positional } = this.#args;
    const list = positional[1] as Partial<Iterable<unknown>> | null | undefined;
    if (positional[0] == null || list == null) return [];
    if (typeof list === 'object' && list[Symbol.iterator])
      return [...(list as Iterable<unknown>)];

    this.#authorizer().reporter.mistake(
      `can-filter expects a list, but got ${isThenable(list) ? 'a promise' : describe(list)}.`,
    );
    return [];
  }

  #rowFor(item: unknown, former: LiveAnswer | undefined): Row {
    const { positional, named } = this.#args;
    const question = () =>
      new Check(this.#authorizer(), positional[0] as string, item, {
        ...named,
      });
    const live = former ?? new LiveAnswer(question, ask);
    live.question = question;
    former?.expire();
    return { item, live, isAllowed: new Cached(() => live.check.allowed) };
  }
}
