'use strict';

const express = require('express');
const { createApi } = require('./api.js');
const { loopbackOnly } = require('./loopback-only.js');

/**
 * Mounts the demo's API. ember-cli's development server and testem.js both call this.
 * @param {import('express').Express} app
 */
module.exports = function (app) {
  // The wait lets a visitor see the async rule's pending state.
  app.use('/api', createApi({ thinkingTime: 900 }));
  app.use('/test-api', createTestApi());
};

/** A copy for the acceptance tests, which reset it without touching the demo's data. */
function createTestApi() {
  let api = createApi();

  return express()
    .post('/reset', loopbackOnly, (_request, response) => {
      api = createApi();
      response.sendStatus(204);
    })
    .use((request, response, next) => api(request, response, next));
}
