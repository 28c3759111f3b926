// All that core/ needs of Ember. In Node, server/platform.ts takes this module's place.

import type { Registry } from '@ember/service';

export { getOwner, setOwner } from '@ember/owner';
export { Cached } from './cached.ts';
export { DEV } from './dev.ts';
export { ownersFrom } from './owner.ts';
export { readField, readFrom } from './read.ts';
/** @internal So that an app's compiler does not check the types of its own ember-inflector. */
export { singularize } from 'ember-inflector';

export type { default as Owner, FactoryManager } from '@ember/owner';

/** The app's `session` service, as Ember's registry has it. */
export type SessionService = Registry extends { session: infer Session }
  ? Session
  : { isAuthenticated?: boolean; [member: string]: unknown };
