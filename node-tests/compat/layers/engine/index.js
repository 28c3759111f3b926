'use strict';

const { buildEngine } = require('ember-engines/lib/engine-addon');
const { name, engine } = require('./package.json');

module.exports = buildEngine({
  name,
  lazyLoading: { enabled: engine.isLazy },
});
