'use strict';

const express = require('express');
const { HttpError } = require('./errors.js');

const ROLES = ['author', 'admin'];

/**
 * @param {import('./seed.js').Data} data
 * @param {import('./access.js').Access} access
 */
function accountRoutes({ accounts }, access) {
  const routes = express.Router();

  routes.patch('/accounts/:id', async (request, response) => {
    const { can } = await access.toWrite(request);
    await can.authorize('manage accounts');

    const account = accounts.find(({ id }) => id === request.params.id);
    if (!account) throw new HttpError(404, 'There is no such account.');
    await can.authorize('change roles of account', account);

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
