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

    const changes = Object.entries(request.body?.roles ?? {});
    const isValid = (/** @type {[string, unknown]} */ [role, isHeld]) =>
      ROLES.includes(role) && typeof isHeld === 'boolean';
    if (changes.length === 0 || !changes.every(isValid))
      throw new HttpError(422, 'Send roles as in { "author": true }.');

    account.roles = ROLES.filter(
      (role) => request.body.roles[role] ?? account.roles.includes(role),
    );
    response.json(account);
  });

  return routes;
}

module.exports = { accountRoutes };
