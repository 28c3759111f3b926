'use strict';

const express = require('express');
const { HttpError } = require('./errors.js');
const {
  forbidIf,
  whyNotManageAccounts,
  whyNotSkipTerms,
} = require('./policy.js');

const ROLES = ['author', 'admin'];

/**
 * @param {import('./seed.js').Data} data
 * @param {import('./oauth.js').Identify} identify
 */
function accountRoutes({ accounts }, identify) {
  const routes = express.Router();

  routes.get('/me', async (request, response) => {
    response.json(await identify(request));
  });

  // Public, for the table of who can do what.
  routes.get('/accounts', (_request, response) => {
    response.json(accounts);
  });

  routes.patch('/accounts/:id', async (request, response) => {
    const me = await identify(request);
    forbidIf(whyNotSkipTerms(me) ?? whyNotManageAccounts(me));

    const account = accounts.find(({ id }) => id === request.params.id);
    if (!account) throw new HttpError(404, 'There is no such account.');
    // So that one admin always remains.
    if (account === me) forbidIf('You cannot change your own roles.');

    const roles = request.body?.roles;
    if (!Array.isArray(roles) || !roles.every((role) => ROLES.includes(role))) {
      throw new HttpError(422, `Roles must be a list of: ${ROLES.join(', ')}.`);
    }

    account.roles = ROLES.filter((role) => roles.includes(role));
    response.json(account);
  });

  return routes;
}

module.exports = { accountRoutes };
