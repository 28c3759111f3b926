// What Node has in place of Ember. The build puts this module wherever one of ember/ is imported.

import Inflector from 'ember-inflector';
import { ignore } from '../core/async.ts';
import type * as Ember from '../ember/platform.ts';

declare const process: { env: Record<string, string | undefined> };

// The inflector caches every word for good, so strings from requests could fill the memory. The build
// gives this package its own copy of the inflector, so no other code loses its cache.
const { inflector } = Inflector;
inflector.disableCache();

function read(holder: unknown, path: string): unknown {
  const dot = path.indexOf('.');
  if (dot >= 0)
    return read(read(holder, path.slice(0, dot)), path.slice(dot + 1));
  return typeof holder === 'object' && holder
    ? (holder as Record<string, unknown>)[path]
    : undefined;
}

// One object, so that the compiler tells of any member that Ember's module gains.
const platform: Omit<typeof Ember, 'Cached'> = {
  // It only adds warnings and longer messages. What throws, and each answer, stay the same.
  DEV: process.env['NODE_ENV'] !== 'production',
  getOwner: () => undefined,
  setOwner: ignore,
  ownersFrom: () => [],
  // No cache is needed: a look-up is cheap here, and in production the finder has its own.
  remember: (lookUp) => lookUp,
  readField: read,
  readFrom: read,
  singularize: (word) => inflector.singularize(word),
};

export const {
  DEV,
  getOwner,
  setOwner,
  ownersFrom,
  remember,
  readField,
  readFrom,
  singularize,
} = platform;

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
