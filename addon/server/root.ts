// What `ember-abilities` gives in Node: all that a shared ability file may import from it.

export { ForbiddenError } from '../core/errors.ts';
export { Ability } from './ability.ts';
