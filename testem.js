'use strict';

const { once } = require('node:events');
const express = require('express');
const { browserFlags, findBrowser } = require('./scripts/browser.js');
const { createTestApi } = require('./node-tests/support/test-api/index.js');

module.exports = async () => ({
  test_page: 'tests/index.html?hidepassed',
  host: '127.0.0.1',
  // Not `middleware`, which ember-cli overwrites with the addons' own.
  proxies: { '/test-api': { target: await startApi() } },
  disable_watching: true,
  launch_in_ci: ['Chrome'],
  launch_in_dev: ['Chrome'],
  browser_paths: { Chrome: findBrowser() },
  browser_start_timeout: 120,
  browser_disconnect_timeout: 120,
  tap_quiet_logs: true,
  browser_args: {
    Chrome: {
      all: browserFlags,
      ci: ['--headless', '--remote-debugging-port=0', '--window-size=1280,900'],
    },
  },
});

/** @returns {Promise<string>} The origin of the tests' API, which ends with this process. */
async function startApi() {
  const app = express().use('/test-api', createTestApi());
  const server = app.listen(0, '127.0.0.1').unref();
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}
