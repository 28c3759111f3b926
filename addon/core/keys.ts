// Our own members sit under symbols, so that they cannot collide with an app's. The symbols are
// registered ones, and stand in for `instanceof`, because a classic build may load this package
// twice: once for the app and once for its tests.

/** On an ability: the check that it serves. */
export const CHECK = Symbol.for('ember-abilities.check');

/** On the base classes that supply `user`, `session` and the hooks. */
export const HAS_USER = Symbol.for('ember-abilities.hasUser');

/** On a native ability's class: gives a function that makes instances without the container. */
export const INSTANTIATE = Symbol.for('ember-abilities.instantiate');

/** On the service: its decision path. It also tells our service from a stub. */
export const AUTHORIZER = Symbol.for('ember-abilities.authorizer');

/** On the service, and on what a server's `for()` gives: where their checks get answers. */
export const HOST = Symbol.for('ember-abilities.host');

/** On the service's class: marks the class that we ship, and by inheritance its subclasses. */
export const STOCK_CLASS = Symbol.for('ember-abilities.stockClass');

/** On a session made with `withCurrentUser`: what loads its user. */
export const LOADER = Symbol.for('ember-abilities.loader');

/** An app may inject, subclass or stub the service under either name. */
export const SERVICE_NAMES = ['service:can', 'service:abilities'] as const;
