/** First in, first out. Unlike an array's `shift()`, taking an item costs the same however many there are. */
export class Queue<T> {
  #newest: T[] = [];
  /** In reverse. */
  #oldest: T[] = [];

  get isEmpty(): boolean {
    return this.#newest.length + this.#oldest.length === 0;
  }

  add(item: T): void {
    this.#newest.push(item);
  }

  take(): T | undefined {
    if (this.#oldest.length === 0)
      this.#oldest = this.#newest.splice(0).reverse();
    return this.#oldest.pop();
  }
}
