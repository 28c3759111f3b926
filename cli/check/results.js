'use strict';

// Checks that are asked, and whose result then stops nobody.

const { fateOf } = require('../source/fate');

/** @import { Path } from '../source/path' */
/** @import { Fault } from './file' */
/** @import { Method } from './methods' */

/**
 * @param {Path} call
 * @param {string} name
 * @param {Method} method
 * @param {boolean} isInTest A test may ask only to see what is thrown or logged.
 * @returns {Fault | undefined}
 */
function faultInResult(call, name, { gives, isAsync, enforces }, isInTest) {
  const { use, isAwaited } = fateOf(call);
  if (use === 'used' || (use === 'dropped' && isInTest)) return undefined;

  if (isAsync && !isAwaited) {
    return {
      kind: 'not-awaited',
      message:
        use === 'tested'
          ? `${name}() gives a promise, which is always true here. Await it before you test it.`
          : `${name}() is not awaited, so the code after it runs for a denied user too. Await it.`,
    };
  }
  if (use === 'dropped' && !enforces) {
    return {
      kind: 'answer-ignored',
      message: `The result of ${name}() is dropped. Use it, or await authorize(), which throws for a denied user.`,
    };
  }
  return use === 'tested' && gives === 'object' ? alwaysTrue(name) : undefined;
}

/**
 * @param {string} name A method or a helper that gives an object.
 * @returns {Fault}
 */
function alwaysTrue(name) {
  const fix = name === 'explain' ? 'Test its .allowed' : 'Test what it holds';
  return {
    kind: 'answer-ignored',
    message: `${name} gives an object, which is always true here. ${fix}, or ask with can.`,
  };
}

module.exports = { alwaysTrue, faultInResult };
