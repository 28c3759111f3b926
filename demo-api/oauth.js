'use strict';

const OAuth2Server = require('@node-oauth/oauth2-server');
const express = require('express');
const { HttpError } = require('./errors.js');
const { PASSWORD } = require('./seed.js');

/** @import { Account } from './seed.js' */

/**
 * Resolves to the account behind a request's bearer token, or rejects with a 401.
 * @typedef {(request: import('express').Request) => Promise<Account>} Identify
 */

const { OAuthError, Request, Response } = OAuth2Server;
const CLIENT = { id: 'demo', grants: ['password', 'refresh_token'] };

/**
 * @param {Account[]} accounts
 * @param {number} tokenLifetime In seconds.
 */
function createOAuth(accounts, tokenLifetime) {
  /** @type {Map<unknown, OAuth2Server.Token>} */
  const accessTokens = new Map();
  /** @type {Map<unknown, OAuth2Server.RefreshToken>} */
  const refreshTokens = new Map();

  /** @type {OAuth2Server.PasswordModel & OAuth2Server.RefreshTokenModel} */
  const model = {
    getClient: async (id) => id === CLIENT.id && CLIENT,
    getUser: async (username, password) =>
      password === PASSWORD && accounts.find(({ id }) => id === username),
    getAccessToken: async (token) => accessTokens.get(token),
    getRefreshToken: async (token) => refreshTokens.get(token),
    revokeToken: async ({ refreshToken }) => refreshTokens.delete(refreshToken),

    /** @param {OAuth2Server.Token & OAuth2Server.RefreshToken} issued */
    async saveToken(issued, client, user) {
      const token = { ...issued, client, user, user_id: user['id'] };
      accessTokens.set(token.accessToken, token);
      refreshTokens.set(token.refreshToken, token);
      return token;
    },
  };

  const server = new OAuth2Server({
    model,
    accessTokenLifetime: tokenLifetime,
    // Sends `user_id`, by which the session tells another user from a refreshed token.
    allowExtendedTokenAttributes: true,
    // A browser cannot keep a client secret.
    requireClientAuthentication: { password: false, refresh_token: false },
  });

  const form = express.urlencoded();
  const tokenRoutes = express
    .Router()
    .post('/token', form, async (request, response) => {
      const answer = new Response();
      try {
        await server.token(new Request(request), answer);
        response.set(answer.headers).json(answer.body);
      } catch (error) {
        if (!(error instanceof OAuthError)) throw error;
        response
          .status(error.code)
          .json({ error: error.name, error_description: error.message });
      }
    })
    .post('/revoke', form, (request, response) => {
      accessTokens.delete(request.body?.token);
      refreshTokens.delete(request.body?.token);
      response.json({});
    });

  /** @type {Identify} */
  async function identify({ headers, method }) {
    try {
      const request = new Request({ headers, method, query: {} });
      const { user } = await server.authenticate(request, new Response());
      return /** @type {Account} */ (user);
    } catch (error) {
      if (!(error instanceof OAuthError) || error.code >= 500) throw error;
      throw new HttpError(401, 'Sign in first.');
    }
  }

  return { tokenRoutes, identify };
}

module.exports = { createOAuth };
