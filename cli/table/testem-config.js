'use strict';

// The Testem configuration that the command gives to `ember test`. It is the app's own, without two settings.

const { createRequire } = require('node:module');

/** Testem calls this inside `ember test`, which runs in the app's folder. */
module.exports = async function testemSettings() {
  // `process.argv[1]` is ember-cli's program. It and its Testem know how to read their own files.
  const requireInEmberCli = createRequire(process.argv[1]);
  const readEmberCliFile = requireInEmberCli('../lib/utilities/get-config');
  const TestemConfig = requireInEmberCli('testem/lib/config');

  // An app may keep its Testem configuration elsewhere, and name the file in `.ember-cli`.
  const emberCli = readEmberCliFile().getAll();
  const config = new TestemConfig('ci', {
    file: emberCli['config-file'] ?? emberCli.configFile,
    config_dir: process.cwd(),
  });
  await new Promise((resolve) => config.read(resolve));

  const settings = { ...config.fileOptions };
  // Testem would serve that folder instead of the new build, and the table would be an old one.
  delete settings.cwd;
  // Testem would overwrite the report of the app's own test run.
  delete settings.report_file;
  return settings;
};
