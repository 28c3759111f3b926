'use strict';

// The code that reads strings in the browser, built for Node, so that the two cannot disagree.

/** @type {(file: string) => object} The types are those of the browser's build. */
const load = require;

module.exports =
  /** @type {typeof import('../dist/core/strings.js') & typeof import('../dist/core/suggestions.js')} */ ({
    ...load('../dist/node/core/strings.js'),
    ...load('../dist/node/core/suggestions.js'),
  });
