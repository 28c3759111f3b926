'use strict';

/** @param {string} environment */
module.exports = function (environment) {
  const isTest = environment === 'test';

  return {
    modulePrefix: 'dummy',
    environment,
    rootURL: '/',
    locationType: isTest ? 'none' : 'history',
    EmberENV: { EXTEND_PROTOTYPES: false },
    APP: isTest ? { rootElement: '#ember-testing', autoboot: false } : {},
  };
};
