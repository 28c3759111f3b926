'use strict';

const express = require('express');
const { createAuthorizer } = require('ember-abilities/server');
const { createJiti } = require('jiti');
const { loopbackOnly } = require('../../../demo-api/loopback-only.js');

/** For the test that asks the browser and Node the same random questions: Node's answers. */
function createAgreement() {
  const load = createJiti(__filename);

  return express
    .Router()
    .use(loopbackOnly, express.json({ limit: '1mb' }))
    .post('/', async ({ body: world }, response) => {
      const { abilitiesOf, askAll, settingsOf } = load(
        '../../../tests/addon/server/world.js',
      );
      const authorizer = createAuthorizer({
        abilities: abilitiesOf(world),
        ...settingsOf(world),
      });

      // Random worlds earn many warnings, which would bury the tests' output.
      const { warn } = console;
      console.warn = () => {};
      try {
        const can = authorizer.for(world.user, { claims: world.claims });
        response.json(await askAll(can, world));
      } finally {
        console.warn = warn;
      }
    });
}

module.exports = { createAgreement };
