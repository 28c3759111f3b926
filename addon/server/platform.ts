// What Node has in place of Ember. The build puts this module wherever one of ember/ is imported.

import Inflector from 'ember-inflector';
import { ignore } from '../core/async.ts';

// The inflector caches every word for good, so strings from requests could fill the memory. The build
// gives this package its own copy of the inflector, so no other code loses its cache.
const { inflector } = Inflector;
inflector.disableCache();

function readField(record: unknown, key: string): unknown {
  return typeof record === 'object' && record
    ? (record as Record<string, unknown>)[key]
    : undefined;
}

function readFrom(holder: unknown, path: string): unknown {
  return path.split('.').reduce(readField, holder);
}

/** A server has one mode, whatever `NODE_ENV` says: mistakes throw, and messages are whole. */
export const DEV = true;

export { ignore as getOwner, ignore as setOwner, readField, readFrom };

export function ownersFrom(): never[] {
  return [];
}

export function singularize(word: string): string {
  return inflector.singularize(word);
}

/** Nothing is tracked on a server, so the value is worked out once. */
export class Cached<T> {
  readonly value: T;

  constructor(compute: () => T) {
    this.value = compute();
  }
}

// These two are for the batches of remote rules.

export function holdTests(): () => void {
  return ignore;
}

export function sleep(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}
