'use strict';

const { addonV1Shim } = require('@embroider/addon-shim');

module.exports = {
  ...addonV1Shim(__dirname),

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
