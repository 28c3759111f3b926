'use strict';

const fs = require('node:fs');

/**
 * A file's text, without its byte order mark. Windows PowerShell's `>` writes UTF-16.
 *
 * @param {string} file
 */
function readText(file) {
  if (!fs.existsSync(file)) throw new Error('there is no such file');

  const bytes = fs.readFileSync(file);
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[
    bytes.toString('hex', 0, 2)
  ];
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error('it is not saved as UTF-8');
  }
}

module.exports = { readText };
