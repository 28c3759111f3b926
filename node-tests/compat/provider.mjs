import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import express from 'express';

/** @import { Project } from './project.mjs' */

export const HOUR = 3600;

/** An OpenID Connect provider on loopback, and an API that hands out its signed tokens. */
export class Provider {
  /**
   * The claims of whoever signs in or refreshes next.
   * @type {{ sub: string } & Record<string, unknown>}
   */
  claims = { sub: 'nobody' };

  /** How long the next tokens last, in seconds. The app counts the last hour as expired. */
  lifetime = HOUR;

  /** @type {any} oauth2-mock-server is the app's dependency, so its types are not here. */
  #server;

  /** @param {Project} project */
  async start(project) {
    const file = createRequire(project.path('package.json')).resolve(
      'oauth2-mock-server',
    );
    const { OAuth2Server } = await import(pathToFileURL(file).href);

    this.#server = new OAuth2Server();
    this.#server.service.on(
      'beforeUserinfo',
      (/** @type {{ body: object }} */ response) => {
        response.body = this.claims;
      },
    );
    this.#server.service.on(
      'beforeResponse',
      (/** @type {{ body: { expires_in: number } }} */ response) => {
        response.body.expires_in = this.lifetime;
      },
    );
    await this.#server.issuer.keys.generate('RS256');
    await this.#server.start(0, '127.0.0.1');
    this.#server.issuer.url = this.url;
  }

  stop() {
    return this.#server.stop();
  }

  get url() {
    return `http://127.0.0.1:${this.#server.address().port}`;
  }

  /** The endpoints that ember-simple-auth-token calls by default, and /api/me. */
  get api() {
    /** @type {Map<string | undefined, string>} */
    const bearers = new Map();

    /** @type {(request: unknown, response: express.Response) => Promise<void>} */
    const issue = async (_, response) => {
      const { claims } = this;
      const token = await this.#server.issuer.buildToken({
        scopesOrTransform: (
          /** @type {object} */ _,
          /** @type {object} */ payload,
        ) => Object.assign(payload, claims),
      });
      bearers.set(`Bearer ${token}`, claims.sub);
      response.json({ token, refresh_token: 'again' });
    };

    return express
      .Router()
      .post(['/api/token-auth', '/api/token-refresh'], issue)
      .get('/api/me', ({ headers }, response) => {
        // No roles here: they must come from the token.
        const id = bearers.get(headers.authorization);
        if (id) response.json({ id });
        else response.sendStatus(401);
      });
  }
}
