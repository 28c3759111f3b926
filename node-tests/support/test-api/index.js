'use strict';

const express = require('express');
const { createAgreement } = require('./agreement.js');
const { createApi } = require('../../../demo-api/index.js');
const { loopbackOnly } = require('../../../demo-api/loopback-only.js');
const { createScriptedPolicy } = require('./scripted-policy.js');

/** The demo's API, which the browser tests can reset, and the endpoints that only tests use. */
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

module.exports = { createTestApi };
