'use strict';

/**
 * Replaces a success with a 500 if its handler has asked no check.
 * @param {(request: import('express').Request) => boolean} hasChecked
 * @returns {import('express').RequestHandler}
 */
function mustCheck(hasChecked) {
  return (request, response, next) => {
    const { write, end } = response;
    /** @param {Function} send */
    const unlessForgotten =
      (send) =>
      (/** @type {unknown[]} */ ...args) => {
        if (hasChecked(request) || response.statusCode >= 400)
          return send.apply(response, args);

        console.error(`${request.method} ${request.path} asked no check.`);
        Object.assign(response, { write: () => true, end: () => response });
        if (response.headersSent) return response.destroy();
        for (const name of response.getHeaderNames())
          response.removeHeader(name);
        return Reflect.apply(end, response.status(500), []);
      };

    response.write = unlessForgotten(write);
    response.end = unlessForgotten(end);
    next();
  };
}

module.exports = { mustCheck };
