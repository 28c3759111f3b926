import { inTime } from './time.mjs';

/** Prints and counts one app's results. */
export class Report {
  passed = 0;
  failed = 0;
  #seconds = 0;

  /** @param {string} name */
  constructor(name) {
    this.name = name;
  }

  get summary() {
    return `${this.name}: passed ${this.passed}, failed ${this.failed}, in ${this.#seconds} s`;
  }

  /** @param {string} title */
  pass(title) {
    this.passed++;
    console.log(`ok      ${this.name}: ${title}`);
  }

  /**
   * @param {string} title
   * @param {unknown} error
   */
  fail(title, error) {
    this.failed++;
    console.log(`not ok  ${this.name}: ${title}`);
    console.log(String(error).replace(/^/gm, '        '));
  }

  /**
   * Runs one test; a failure does not stop the next.
   * @param {string} title
   * @param {() => unknown} body
   */
  async test(title, body) {
    try {
      await inTime(body());
      this.pass(title);
    } catch (error) {
      this.fail(title, error);
    }
  }

  /**
   * Runs the whole app. Stopping early is a failure, and so is testing nothing.
   * @param {() => Promise<void>} body
   */
  async cover(body) {
    const start = Date.now();
    console.log(`start   ${this.name}`);
    try {
      await body();
      if (this.passed + this.failed === 0) throw new Error('No test ran.');
    } catch (error) {
      this.fail('runs to the end', error);
    }
    this.#seconds = Math.round((Date.now() - start) / 1000);
  }
}
