'use strict';

/** @param {string} environment */
module.exports = function (environment) {
  const isTest = environment === 'test';

  return {
    modulePrefix: 'dummy',
    environment,
    rootURL: '/',
    locationType: isTest ? 'none' : 'history',
    apiRoot: isTest ? '/test-api' : '/api',
    'ember-simple-auth': { useResolver: false },
    EmberENV: { EXTEND_PROTOTYPES: false },
    APP: isTest ? { rootElement: '#ember-testing', autoboot: false } : {},
  };
};
