'use strict';

/**
 * Stops the command with a message. The flag spares the user a stack trace and a crash report.
 *
 * @param {string} message
 * @returns {never}
 */
function refuse(message) {
  throw Object.assign(new Error(`ember-abilities: ${message}`), {
    isSilentError: true,
  });
}

module.exports = { refuse };
