'use strict';

const { addonV1Shim } = require('@embroider/addon-shim');

const shim = addonV1Shim(__dirname);

module.exports = {
  ...shim,

  /**
   * In a classic build, @embroider/macros reads an app's `setConfig` only if the app itself depends on
   * it. So this hands on the part that is for this addon, such as `routes: false`.
   * @param {unknown} parent
   */
  included(parent) {
    const macros = this._findHost().options?.['@embroider/macros'];
    const setOwnConfig = macros?.setConfig?.['ember-abilities'];
    this.options = { ...this.options, '@embroider/macros': { setOwnConfig } };
    // Keep this comment. The shim's hook needs `this._super`, which ember-cli sets up only for a
    // method that has that name in its source.
    return shim.included.call(this, parent);
  },

  /**
   * ember-simple-auth 6 and 7 bring version 3 of the test waiters, which overflows the stack when a
   * classic build holds two instances of version 4. Webpack finds version 4 without an instance.
   * @param {{ name: string, pkg: { 'ember-addon'?: { version?: number } } }} child
   * @returns {boolean}
   */
  shouldIncludeChildAddon({ name, pkg }) {
    return name !== '@ember/test-waiters' || pkg['ember-addon']?.version !== 2;
  },
};
