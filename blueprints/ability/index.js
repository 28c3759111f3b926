'use strict';

const { sharedHooks } = require('./shared');

/** @type {EmberCli.Blueprint} */
module.exports = {
  ...sharedHooks,
  description: 'Generates an ability with the given rules, or with "write".',
};
