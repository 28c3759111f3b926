'use strict';

const { randomUUID } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');

/**
 * Writes a copy and renames it, so that a full disk or a Ctrl-C leaves the old file or the new one.
 *
 * @param {string} name It need not exist yet, and may be a link.
 * @param {string} text
 */
function replaceFile(name, text) {
  const old = fs.statSync(name, { throwIfNoEntry: false });
  const file = old ? fs.realpathSync(name) : name;
  const copy = path.join(path.dirname(file), `.${randomUUID()}.tmp`);

  try {
    fs.writeFileSync(copy, text, { flag: 'wx', mode: old?.mode, flush: true });
    if (old) {
      // Root, as in a container, would otherwise take the file from its owner.
      if (process.getuid?.() === 0) fs.chownSync(copy, old.uid, old.gid);
      fs.chmodSync(copy, old.mode);
    }
    fs.renameSync(copy, file);
  } finally {
    fs.rmSync(copy, { force: true });
  }
}

module.exports = { replaceFile };
