'use strict';

// The methods that ask a check, on the service, on a server and in an ability.

/**
 * @typedef {object} Method
 * @property {'answer' | 'object' | 'nothing'} gives Once awaited. An object is a list, a record or a decision.
 * @property {boolean} [isAsync]
 * @property {string} [waiting] Set if it fails for an async rule: the method to use instead.
 * @property {boolean} [enforces] Whether it stops a denied user by itself, so that its result may be dropped.
 * @property {boolean} [isAboutFields]
 * @property {number} [string] Which argument is the string.
 * @property {number} [attributes] Which argument is the attributes.
 * @property {number} [options] Which argument is the options of a guard.
 */

const CHECK = { string: 0, attributes: 2 };
const PICK = { ...CHECK, isAboutFields: true };
const FIELDS = { ...PICK, attributes: 3 };
const GUARD = { string: 1, options: 2, enforces: true };

/** @type {Record<string, Method>} */
// prettier-ignore
const METHODS = {
  allows: { ...CHECK, gives: 'answer', waiting: 'allowsAsync' },
  allowsAsync: { ...CHECK, gives: 'answer', isAsync: true },
  authorize: { ...CHECK, gives: 'nothing', isAsync: true, enforces: true },
  authorizeChanges: { ...FIELDS, gives: 'nothing', isAsync: true, enforces: true },
  can: { ...CHECK, gives: 'answer', waiting: 'canAsync' },
  canAsync: { ...CHECK, gives: 'answer', isAsync: true },
  cannot: { ...CHECK, gives: 'answer', waiting: 'canAsync' },
  canVisit: { gives: 'answer' },
  canVisitAsync: { gives: 'answer', isAsync: true },
  explain: { ...CHECK, gives: 'object' },
  filter: { ...CHECK, gives: 'object', waiting: 'filterAsync' },
  filterAsync: { ...CHECK, gives: 'object', isAsync: true },
  guard: { ...GUARD, gives: 'answer', isAsync: true },
  permittedFields: { ...FIELDS, gives: 'object', waiting: 'permittedFieldsAsync' },
  permittedFieldsAsync: { ...FIELDS, gives: 'object', isAsync: true },
  pick: { ...PICK, gives: 'object', waiting: 'pickAsync' },
  pickAsync: { ...PICK, gives: 'object', isAsync: true },
  protectRoutes: { ...GUARD, gives: 'nothing' },
};

/** @param {string} name */
function methodNamed(name) {
  return Object.hasOwn(METHODS, name) ? METHODS[name] : undefined;
}

module.exports = { methodNamed };
