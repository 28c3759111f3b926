import { sleep } from '../ember/waiter.ts';

/** Follows work that overlaps, to tell what that work has caused from what came by itself. */
export class Work<Key = unknown, Note = unknown> {
  /** Notes that last from the start of some work until a whole task has passed with none. */
  spell: Map<Key, Note> | undefined;
  #open = new Set<object>();
  #last: object | undefined;

  /** Gives the function that ends this piece of work. Calling it again is harmless. */
  begin(): () => void {
    const end = () => {
      if (!this.#open.delete(end) || this.#open.size > 0) return;
      this.#last = end;
      void sleep().then(() => {
        if (this.#last === end) this.spell = undefined;
      });
    };
    this.#open.add(end);
    this.#last = undefined;
    this.spell ??= new Map();
    return end;
  }
}
