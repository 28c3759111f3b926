import { EventEmitter, once } from 'node:events';
import { createApi } from '../../../demo-api/index.js';
import { createSite } from '../../../demo-api/site.js';

/** The built demo and its API on a free loopback port, with faults that a test can set. */
export class DemoServer {
  #faults = new Map();
  #paths = [];
  #arrivals = new EventEmitter();
  #server;

  async start(folder, apiOptions) {
    const site = createSite(folder, this.#intercept, createApi(apiOptions));
    this.#server = site.listen(0, '127.0.0.1');
    await once(this.#server, 'listening');
    this.origin = `http://127.0.0.1:${this.#server.address().port}`;
  }

  stop() {
    this.#server.close();
    this.#server.closeAllConnections();
  }

  /** How many requests have come for an API path. */
  count(path) {
    return this.#paths.filter((other) => other === path).length;
  }

  /** Resolves when the next request for an API path comes. */
  nextRequest(path) {
    return once(this.#arrivals, path, { signal: AbortSignal.timeout(60_000) });
  }

  /** Answers an API path with `status` until the returned function is called. */
  fail(path, status) {
    this.#faults.set(path, (response) => response.sendStatus(status));
    return () => this.#faults.delete(path);
  }

  /** Keeps requests for an API path waiting until the returned function is called. Given a `status`, that fails them. */
  hold(path) {
    const waiting = [];
    this.#faults.set(path, (response, next) =>
      waiting.push({ response, next }),
    );
    return ({ status } = {}) => {
      this.#faults.delete(path);
      for (const { response, next } of waiting) {
        if (status) response.sendStatus(status);
        else next();
      }
    };
  }

  #intercept = ({ path }, response, next) => {
    this.#paths.push(path);
    const fault = this.#faults.get(path);
    if (fault) fault(response, next);
    else next();
    this.#arrivals.emit(path);
  };
}
