'use strict';

const express = require('express');
const {
  forbidIf,
  whyNotManageAccounts,
  whyNotSkipTerms,
} = require('./policy.js');

/**
 * @param {import('./seed.js').Data} data
 * @param {import('./oauth.js').Identify} identify
 */
function termsRoutes({ accounts }, identify) {
  const routes = express.Router();

  // Whoever publishes the terms has accepted them.
  routes.post('/terms', async (request, response) => {
    const me = await identify(request);
    forbidIf(whyNotSkipTerms(me) ?? whyNotManageAccounts(me));

    for (const account of accounts)
      if (account !== me) account.hasNewTerms = true;
    response.sendStatus(204);
  });

  routes.post('/terms/acceptance', async (request, response) => {
    const me = await identify(request);
    delete me.hasNewTerms;
    response.sendStatus(204);
  });

  return routes;
}

module.exports = { termsRoutes };
