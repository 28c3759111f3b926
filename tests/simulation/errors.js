const TYPES = ['error', 'unhandledrejection'];
const MARK = new Error('Marks the end of the rejections so far.');

/** Takes over the page's uncaught errors and its console. */
export class Errors {
  #onError;
  #onLog;
  #onMark;

  constructor(onError, onLog) {
    this.#onError = onError;
    this.#onLog = onLog;
  }

  /** Gives a function that hands them back. */
  install() {
    const { error, warn, debug, info } = console;
    const listen = (event) => {
      event.preventDefault();
      if (event.reason === MARK) this.#onMark();
      else this.#onError(event.error ?? event.reason);
    };
    const log = (...parts) =>
      this.#onLog(parts.join(' ').split('\n')[0].slice(0, 200));

    TYPES.forEach((type) => addEventListener(type, listen));
    Object.assign(console, { error: log, warn: log, debug() {}, info() {} });
    return () => {
      TYPES.forEach((type) => removeEventListener(type, listen));
      Object.assign(console, { error, warn, debug, info });
    };
  }

  /** A browser tells of unhandled rejections in its own time, but in order. This waits for that. */
  flush() {
    return new Promise((resolve) => {
      this.#onMark = resolve;
      Promise.reject(MARK);
    });
  }
}
