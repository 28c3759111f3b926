'use strict';

const express = require('express');
const { createAgreement } = require('./agreement.js');
const { createApi } = require('./api.js');
const { loopbackOnly } = require('./loopback-only.js');
const { createScriptedPolicy } = require('./scripted-policy.js');

/**
 * Mounts the demo's API. ember-cli's development server and testem.js both call this.
 * @param {import('express').Express} app
 */
module.exports = function (app) {
  // The wait lets a visitor see the remote rule's pending state.
  app.use('/api', createApi({ thinkingTime: 900 }));
  app.use('/test-api', createTestApi());
};

/** A copy for the browser tests, which reset it without touching the demo's data. */
function createTestApi() {
  let api = createApi();
  let policy = createScriptedPolicy();

  return express()
    .post('/reset', loopbackOnly, (_request, response) => {
      api = createApi();
      policy = createScriptedPolicy();
      response.sendStatus(204);
    })
    .use('/agreement', createAgreement())
    .use('/policy', (request, response, next) =>
      policy(request, response, next),
    )
    .use((request, response, next) => api(request, response, next));
}
