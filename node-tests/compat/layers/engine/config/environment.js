'use strict';

const { name, engine } = require('../package.json');

module.exports = function (environment) {
  return { modulePrefix: name, environment, services: engine.services };
};
