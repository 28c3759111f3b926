'use strict';

const express = require('express');
const { Access } = require('./access.js');
const { accountRoutes } = require('./accounts.js');
const { authorizerFor } = require('./authorizer.js');
const { decisionRoutes } = require('./decisions.js');
const { HttpError, sendError } = require('./errors.js');
const { loopbackOnly } = require('./loopback-only.js');
const { mustCheck } = require('./must-check.js');
const { createOAuth } = require('./oauth.js');
const { openRoutes } = require('./open-routes.js');
const { postRoutes } = require('./posts.js');
const { seed } = require('./seed.js');
const { termsRoutes } = require('./terms.js');

/**
 * The blog's API, with its own data in memory.
 * @param {object} [options]
 * @param {number} [options.tokenLifetime] Seconds that an access token lasts.
 * @param {number} [options.thinkingTime] Milliseconds before answering remote rules.
 * @returns {import('express').Express}
 */
function createApi({ tokenLifetime = 3600, thinkingTime = 0 } = {}) {
  const data = seed();
  const { tokenRoutes, identify } = createOAuth(data.accounts, tokenLifetime);
  const access = new Access(authorizerFor(data), identify);

  return express()
    .use(loopbackOnly)
    .use((_request, response, next) => {
      // Answers depend on who asks, and when.
      response.set('Cache-Control', 'no-store');
      next();
    })
    .use(tokenRoutes)
    .use(express.json())
    .use(openRoutes(data, access))
    .use(decisionRoutes(data, access, thinkingTime))
    .use(mustCheck((request) => access.hasChecked(request)))
    .use(accountRoutes(data, access))
    .use(termsRoutes(data, access))
    .use(postRoutes(data, access))
    .use(() => {
      throw new HttpError(404, 'There is no such endpoint.');
    })
    .use(sendError);
}

module.exports = { createApi };
