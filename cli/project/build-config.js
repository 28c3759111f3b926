'use strict';

const path = require('node:path');
const { Module } = require('../source/module');
const { optionIn } = require('../source/options');
const { keyOf } = require('../source/syntax');
const { expressionOf } = require('../source/values');

/** A Vite app may give its macros their settings in either place. */
const FILES = ['ember-cli-build', 'babel.config'].flatMap((name) =>
  ['js', 'mjs', 'cjs'].map((extension) => `${name}.${extension}`),
);

/**
 * The file that has `setConfig: { 'ember-abilities': { routes: false } }`, if one does.
 *
 * @param {string} root
 */
function findRoutesOff(root) {
  return FILES.find((file) => {
    const module = new Module(path.join(root, file), () => undefined);
    if (!module.text.includes('ember-abilities')) return false;

    let isOff = false;
    module.script?.program.traverse({
      ObjectProperty(place) {
        if (keyOf(place.node) !== 'setConfig') return;
        const ours = optionIn(place.get('value'), 'ember-abilities');
        isOff ||= expressionOf(optionIn(ours, 'routes'))?.node.value === false;
      },
    });
    return isOff;
  });
}

module.exports = { findRoutesOff };
