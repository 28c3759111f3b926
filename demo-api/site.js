'use strict';

const express = require('express');

/**
 * The built demo, with its API under /api.
 * @param {string} folder
 * @param {import('express').RequestHandler[]} api
 * @returns {import('express').Express}
 */
function createSite(folder, ...api) {
  return express()
    .use('/api', ...api)
    .use(express.static(folder))
    .use((_request, response) =>
      response.sendFile('index.html', { root: folder }),
    );
}

module.exports = { createSite };
