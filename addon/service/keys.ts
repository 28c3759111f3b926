/** On the service: its decision path. It also tells our service from a stub. */
export const AUTHORIZER = Symbol.for('ember-abilities.authorizer');

/** On the service's class: marks the class that we ship, and by inheritance its subclasses. */
export const STOCK_CLASS = Symbol.for('ember-abilities.stockClass');

/** An app may inject, subclass or stub the service under either name. */
export const SERVICE_NAMES = ['service:can', 'service:abilities'] as const;
