'use strict';

const { ForbiddenError } = require('ember-abilities');
const { HttpError } = require('./errors.js');

/** @import { Request } from 'express' */
/** @import { ServerAuthorizer, UserChecks } from 'ember-abilities/server' */

/** Who is behind a request, and their checks. */
class Access {
  #authorizer;
  #identify;
  /** @type {WeakMap<Request, UserChecks>} */
  #checks = new WeakMap();

  /**
   * @param {ServerAuthorizer} authorizer
   * @param {import('./oauth.js').Identify} identify
   */
  constructor(authorizer, identify) {
    this.#authorizer = authorizer;
    this.#identify = identify;
  }

  /**
   * Rejects with a 401 unless the request has a valid token.
   * @param {Request} request
   */
  async signedIn(request) {
    const me = await this.#identify(request);
    return { me, can: this.#checksFor(request, me) };
  }

  /**
   * The same, and rejects with a 403 until the user has accepted the terms.
   * @param {Request} request
   */
  async toWrite(request) {
    const { me, can } = await this.signedIn(request);
    await can.authorize('skip terms of account');
    return { me, can };
  }

  /**
   * A request with no valid token is a guest's.
   * @param {Request} request
   */
  async toRead(request) {
    try {
      return await this.signedIn(request);
    } catch (error) {
      if (!(error instanceof HttpError)) throw error;
      return { can: this.#checksFor(request, null) };
    }
  }

  /** @param {Request} request */
  hasChecked(request) {
    return this.#checks.get(request)?.hasChecked ?? false;
  }

  /**
   * @param {Request} request
   * @param {import('./seed.js').Account | null} user
   */
  #checksFor(request, user) {
    const can = this.#authorizer.for(user);
    this.#checks.set(request, can);
    return can;
  }
}

/**
 * Whether a post may be deleted, as a remote rule takes its answer.
 * @param {UserChecks} can
 * @param {import('./seed.js').Post} post
 * @returns {Promise<{ allowed: boolean, reason?: string }>}
 */
async function mayDelete(can, post) {
  try {
    await can.authorize('delete post', post);
    return { allowed: true };
  } catch (error) {
    if (!(error instanceof ForbiddenError)) throw error;
    return { allowed: false, reason: error.reason };
  }
}

module.exports = { Access, mayDelete };
