'use strict';

const ADDRESS = /^(::1|(::ffff:)?127\.\d+\.\d+\.\d+)$/;
const HOSTS = ['localhost', '127.0.0.1', '[::1]'];

/**
 * The passwords are public, so only this machine is served, whatever `--host` says.
 * The host's name is checked too, against DNS rebinding.
 * @type {import('express').RequestHandler}
 */
function loopbackOnly(request, response, next) {
  const isLocal =
    ADDRESS.test(request.socket.remoteAddress ?? '') &&
    HOSTS.includes(request.hostname);
  if (isLocal) return next();

  response.status(403).json({ message: 'The demo only answers on localhost.' });
}

module.exports = { loopbackOnly };
