import { tracked } from '@glimmer/tracking';
import { isDevelopingApp, macroCondition } from '@embroider/macros';

/** One tracked value. */
export class Cell<T> {
  declare value: T;

  constructor(value: T) {
    this.value = value;
  }
}

// Decorator syntax would add a runtime dependency to every app, for this one use.
Object.defineProperty(
  Cell.prototype,
  'value',
  tracked(Cell.prototype, 'value', {})!,
);

/** A value that only tests set. It is not tracked in production, so checks there do not pay for it. */
export function testSeam<T>(): { value: T | undefined } {
  return macroCondition(isDevelopingApp())
    ? new Cell<T | undefined>(undefined)
    : { value: undefined };
}
