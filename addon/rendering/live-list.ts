import { isThenable } from '../core/async.ts';
import { Check } from '../core/check.ts';
import { describe } from '../core/errors.ts';
import { idLike, idReaders } from '../checks/subjects.ts';
import { Cached } from '../ember/cached.ts';
import { LiveAnswer } from '../live/answer.ts';
import { isSameModel } from '../live/question.ts';
import { comparable } from '../session/same-id.ts';
import type { Ask } from '../live/development.ts';
import type { Authorizer } from '../checks/authorizer.ts';
import type { Arguments } from './define-helper.ts';

const ask: Ask = (check, authorizer) => authorizer.answer(check);

interface Row {
  live: LiveAnswer;
  isAllowed: Cached<boolean>;
}

/** The items of a list that pass a check. Each has a live answer of its own. */
export class LiveList {
  #args: Arguments;
  #authorizer: () => Authorizer;
  #rows = new Map<unknown, Row>();
  /** Kept until the list changes, because an iterator can be read only once. */
  #items = new Cached(() => this.#readItems());

  constructor(args: Arguments, authorizer: () => Authorizer) {
    this.#args = args;
    this.#authorizer = authorizer;
  }

  get allowed(): unknown[] {
    const items = this.#args.positional[0] == null ? [] : this.#items.value;
    const old = this.#rows;
    const rows = (this.#rows = new Map<unknown, Row>());
    for (const item of old.size > 0 ? items : []) {
      const row = old.get(item);
      if (row) rows.set(item, row);
      old.delete(item);
    }

    // A reloaded item takes over its last answer, so that its row stays while it is asked again.
    const takeFormer = old.size > 0 ? takerOf(old) : undefined;

    const allowed = items.filter((item) => {
      let row = rows.get(item);
      if (!row) rows.set(item, (row = this.#rowFor(item, takeFormer?.(item))));
      return row.isAllowed.value;
    });
    for (const { live } of old.values()) live.abandon();
    return allowed;
  }

  abandon(): void {
    for (const { live } of this.#rows.values()) live.abandon();
  }

  #readItems(): unknown[] {
    const { positional } = this.#args;
    const list = positional[1] as Partial<Iterable<unknown>> | null | undefined;
    if (list == null) return [];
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
    former?.noteChange();
    return { live, isAllowed: new Cached(() => live.check.allowed) };
  }
}

/** Gives a function that takes out of `rows` the answer about an earlier copy of an item. */
function takerOf(
  rows: Map<unknown, Row>,
): (item: unknown) => LiveAnswer | undefined {
  // Items of different types may share an id.
  const byId = new Map<unknown, unknown[]>();
  let known: unknown;
  for (const item of rows.keys()) {
    if (idReaders.has(item as object)) known = item;
    const id = idOf(item, item);
    if (id != null && !byId.get(id)?.push(item)) byId.set(id, [item]);
  }

  return (item) => {
    const copies = byId.get(idOf(known, item)) ?? [];
    const at = copies.findIndex((copy) => isSameModel(copy, item));
    if (at < 0) return undefined;

    const [copy] = copies.splice(at, 1);
    const { live } = rows.get(copy)!;
    rows.delete(copy);
    return live;
  };
}

/** An item that throws when it is read takes over no answer. Its own rule then fails, which denies. */
function idOf(known: unknown, item: unknown): unknown {
  try {
    return comparable(idLike(known, item));
  } catch {
    return undefined;
  }
}
