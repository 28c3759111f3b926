'use strict';

// Each layer adds its own settings to this file.
const settings = require('./settings.json');

module.exports = function (environment) {
  const isTest = environment === 'test';

  return {
    ...settings,
    environment,
    locationType: isTest ? 'none' : 'history',
    APP: isTest ? { rootElement: '#ember-testing', autoboot: false } : {},
  };
};
