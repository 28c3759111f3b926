'use strict';

const express = require('express');

/**
 * What needs no rule: it is public, or about the caller's own account.
 * @param {import('./seed.js').Data} data
 * @param {import('./access.js').Access} access
 */
function openRoutes({ accounts }, access) {
  const routes = express.Router();

  routes.get('/me', async (request, response) => {
    const { me } = await access.signedIn(request);
    response.json(me);
  });

  // For the table of who can do what.
  routes.get('/accounts', (_request, response) => {
    response.json(accounts);
  });

  routes.post('/terms/acceptance', async (request, response) => {
    const { me } = await access.signedIn(request);
    delete me.hasNewTerms;
    response.sendStatus(204);
  });

  return routes;
}

module.exports = { openRoutes };
