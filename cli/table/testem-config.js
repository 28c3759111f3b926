'use strict';

// The Testem configuration that the command gives to `ember test`. It is the app's own, less `cwd`.
// With `cwd`, Testem would serve that folder instead of the new build, and the table would be an old one.

const fs = require('node:fs');
const { createRequire } = require('node:module');

/** Testem calls this inside `ember test`, which runs in the app's folder. */
module.exports = async function settingsWithoutCwd() {
  // The Testem that ember-cli uses. Its own reader knows every name and format of its configuration.
  const Config = createRequire(process.argv[1])('testem/lib/config');
  const config = new Config('ci', {
    file: fileNamedByEmberCli(),
    config_dir: process.cwd(),
  });
  await new Promise((resolve) => config.read(resolve));

  const settings = { ...config.fileOptions };
  delete settings.cwd;
  return settings;
};

/**
 * An app may keep its Testem configuration elsewhere, and name the file in `.ember-cli`.
 *
 * @returns {string | undefined}
 */
function fileNamedByEmberCli() {
  const file = ['.ember-cli', '.ember-cli.js'].find((it) => fs.existsSync(it));
  if (!file) return undefined;

  const text = fs.readFileSync(file, 'utf8').replace(/^\s*\/\/.*/gm, '');
  return /config-?file["']?\s*:\s*["']([^"']+)/i.exec(text)?.[1];
}
