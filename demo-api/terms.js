'use strict';

const express = require('express');

/**
 * @param {import('./seed.js').Data} data
 * @param {import('./access.js').Access} access
 */
function termsRoutes({ accounts }, access) {
  const routes = express.Router();

  // Whoever publishes the terms has accepted them.
  routes.post('/terms', async (request, response) => {
    const { me, can } = await access.toWrite(request);
    await can.authorize('manage accounts');

    for (const account of accounts)
      if (account !== me) account.hasNewTerms = true;
    response.sendStatus(204);
  });

  return routes;
}

module.exports = { termsRoutes };
