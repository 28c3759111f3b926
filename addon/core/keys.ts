// Our own members sit under symbols, so that they cannot collide with an app's. The symbols are
// registered ones, and stand in for `instanceof`, because a classic build may load this package
// twice: once for the app and once for its tests.

/** On an ability: the check that it serves. */
export const CHECK = Symbol.for('ember-abilities.check');

/** On the service: what its checks share. */
export const CONTEXT = Symbol.for('ember-abilities.context');

/** On the base classes that supply `user`, `session` and the hooks. */
export const HAS_USER = Symbol.for('ember-abilities.hasUser');

/** On a native ability's class: makes an instance without the container. */
export const INSTANTIATE = Symbol.for('ember-abilities.instantiate');
