'use strict';

const { browserFlags, findBrowser } = require('./scripts/browser.js');
const mountApi = require('./server/index.js');

module.exports = {
  test_page: 'tests/index.html?hidepassed',
  host: '127.0.0.1',
  middleware: [mountApi],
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
};
