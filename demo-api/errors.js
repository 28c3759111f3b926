'use strict';

class HttpError extends Error {
  /**
   * @param {number} status
   * @param {string} message Shown to the user.
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @type {import('express').ErrorRequestHandler} */
function sendError(error, _request, response, next) {
  // A ForbiddenError has a status too, and so do the errors of Express's body parsers.
  const { status, message } = error;
  if (!(status >= 400 && status < 500)) return next(error);

  if (status === 401) response.set('WWW-Authenticate', 'Bearer');
  response.status(status).json({ message });
}

module.exports = { HttpError, sendError };
