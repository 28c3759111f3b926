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

/**
 * Where `routes: false` goes, and what to write there. A second key of the same name would replace
 * the first, so this names the deepest of the options that the app already has.
 *
 * @param {string} root
 */
function howToTurnRoutesOff(root) {
  const ours = "'ember-abilities': { routes: false }";
  const places = [
    ['ember-abilities', "the 'ember-abilities' of setConfig", 'routes: false'],
    ['setConfig', 'the existing setConfig', ours],
    [
      '@embroider/macros',
      "the existing '@embroider/macros'",
      `setConfig: { ${ours} }`,
    ],
  ];
  const modules = FILES.map(
    (it) => new Module(path.join(root, it), () => undefined),
  );

  for (const [key, place, code] of places) {
    const module = modules.find((it) => hasKey(it, key));
    if (module)
      return `in ${path.basename(module.file)}, add to ${place}: ${code}`;
  }
  const file = FILES.find((_, i) => modules[i].text) ?? FILES[0];
  return `in ${file}, add to the app's options: '@embroider/macros': { setConfig: { ${ours} } }`;
}

/**
 * @param {Module} module
 * @param {string} key
 */
function hasKey({ script }, key) {
  let isFound = false;
  script?.program.traverse({
    ObjectProperty({ node }) {
      isFound ||= keyOf(node) === key;
    },
  });
  return isFound;
}

module.exports = { findRoutesOff, howToTurnRoutesOff };
