'use strict';

/** The public modules of ember-can: what replaces each, and what that exports. */
const REPLACEMENTS = new Map([
  replace('ember-can', 'classic', [
    'Ability',
    'CanHelper',
    'CanMixin',
    'CanService',
    'CannotHelper',
    'computed',
    'extendResolver',
  ]),
  replace('ember-can/ability', 'classic/ability'),
  replace('ember-can/computed', 'computed', ['ability']),
  replace('ember-can/helpers/can', 'classic/helpers/can'),
  replace('ember-can/helpers/cannot', 'classic/helpers/cannot'),
  replace('ember-can/services/abilities', 'services/abilities'),
  replace('ember-can/services/can', 'services/can'),
  replace('ember-can/template-registry', 'template-registry'),
]);

/**
 * @param {string} old
 * @param {string} entry
 */
function replace(old, entry, names = ['default']) {
  const specifier = `ember-abilities/${entry}`;
  return /** @type {const} */ ([old, { specifier, names }]);
}

/**
 * True for `ember-can` and its subpaths, and not for `ember-canvas`.
 *
 * @param {string} text
 */
function isEmberCan(text) {
  return /^ember-can(\/\S*)?$/.test(text);
}

module.exports = { REPLACEMENTS, isEmberCan };
