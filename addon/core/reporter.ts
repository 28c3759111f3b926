import { DEV } from '../ember/platform.ts';
import { fail } from './errors.ts';

const MOST_MESSAGES = 100;

/** Tells one app's developer about mistakes, each one once. */
export class Reporter {
  #seen = new Set<string>();

  /** For a mistake that only denies in a browser's production build, and throws anywhere else. */
  mistake(message: string): void {
    if (DEV) fail(message);
    else this.log('error', message);
  }

  log(level: 'error' | 'warn', message: string, ...causes: unknown[]): void {
    if (this.isNew(message))
      console[level](`ember-abilities: ${message}`, ...causes);
  }

  /** True the first time only. */
  isNew(topic: string): boolean {
    if (this.#seen.has(topic)) return false;
    if (this.#seen.size >= MOST_MESSAGES) this.#seen.clear();
    this.#seen.add(topic);
    return true;
  }
}
