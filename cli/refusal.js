'use strict';

/** Why a command cannot go on. It is shown without a stack trace, by ember-cli too. */
class Refusal extends Error {
  isSilentError = true;

  /** @param {string} reason */
  constructor(reason) {
    super(`ember-abilities: ${reason}`);
  }
}

/** Call it before requiring Glimmer's parser, which requires an ES module. */
function assertNodeVersion() {
  if (!process.features.require_module) {
    throw new Refusal(
      `this command needs Node 20.19, 22.12 or later, and is running on ${process.versions.node}.`,
    );
  }
}

/**
 * The first line of what was thrown.
 *
 * @param {unknown} error
 * @returns {string}
 */
function reasonOf(error) {
  return String(Object(error).message ?? error)
    .trim()
    .split('\n')[0];
}

module.exports = { Refusal, assertNodeVersion, reasonOf };
