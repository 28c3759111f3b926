/** Longer timers are time-outs, which no story waits for. */
const PATIENCE = 5000;

// The addon keeps the `setTimeout` that it finds when it loads, so this file must load first.
const realTimeout = globalThis.setTimeout;
let startTimer = realTimeout;
globalThis.setTimeout = (...args) => startTimer(...args);

const channel = new MessageChannel();

/** Resolves in a new task, without the delay that a browser adds to nested timers. */
export function nextTask() {
  return new Promise((resolve) => {
    channel.port1.onmessage = () => resolve();
    channel.port2.postMessage(null);
  });
}

/** Stands in for the page's timers, so that a story is quick and the same on any machine. */
export class Clock {
  #now = Date.now();
  #timers = new Map();
  #lastId = 1e9;

  /** Gives a function that puts the real ones back. */
  install() {
    const { clearTimeout } = globalThis;
    const { now } = Date;

    startTimer = (run, delay = 0, ...args) => {
      const id = ++this.#lastId;
      if (delay <= PATIENCE)
        this.#timers.set(id, { at: this.#now + delay, run, args });
      return id;
    };
    globalThis.clearTimeout = (id) =>
      this.#timers.delete(id) || clearTimeout(id);
    const origin = Math.floor(performance.timeOrigin);
    Date.now = () => this.#now;
    performance.now = () => this.#now - origin;

    return () => {
      startTimer = realTimeout;
      globalThis.clearTimeout = clearTimeout;
      Date.now = now;
      delete performance.now;
    };
  }

  pass(milliseconds) {
    this.#now += milliseconds;
  }

  /** Runs the earliest timer that is due within so many milliseconds, if there is one. */
  fire(within = PATIENCE) {
    const [first] = [...this.#timers].sort(([, a], [, b]) => a.at - b.at);
    if (!first || first[1].at > this.#now + within) return false;

    const [id, { at, run, args }] = first;
    this.#timers.delete(id);
    this.#now = Math.max(this.#now, at);
    run(...args);
    return true;
  }

  clear() {
    this.#timers.clear();
  }
}
