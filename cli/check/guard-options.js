'use strict';

// The options of `@authorize`, `guard` and `protectRoutes` that name a route.

const { optionIn } = require('../source/options');
const { literalOf, textsOf } = require('../source/texts');

/** @import { Path } from '../source/path' */
/** @import { Reading } from './read' */

/**
 * @param {Path | undefined} options
 * @param {Reading} reading
 * @param {Path} [authorize] The call, if they are those of `@authorize`.
 */
function readGuardOptions(options, reading, authorize) {
  const textsFor = (/** @type {string} */ key) => {
    const value = optionIn(options, key);
    if (!options || !value) return [];
    // Options that are imported are reported where they are used.
    const isHere = value.program === options.program;
    return textsOf(value).map((text) =>
      isHere ? text : { ...text, at: options.node.start },
    );
  };

  for (const text of textsFor('redirectTo')) {
    reading.asks.push({ subject: 'redirect', text, isSure: true });
  }
  if (!authorize) return;

  for (const text of textsFor('modelFor')) {
    if (literalOf(optionIn(options, 'on')) === 'model') {
      reading.faults.push({
        kind: 'invalid-option',
        message: `modelFor checks a parent's model, and on: 'model' the route's own. Keep one, or use two decorators.`,
        at: text.at,
      });
    } else {
      const child = decoratedRoute(authorize, reading);
      reading.asks.push({ subject: 'parent', text, child, isSure: true });
    }
  }
}

/**
 * The name that the resolver gives the class that a call decorates.
 *
 * @param {Path} call
 * @param {Reading} reading
 */
function decoratedRoute({ parentPath }, { module, view }) {
  const exported = view.app.defaultOf(module.file);
  const isExported =
    parentPath.type === 'Decorator' &&
    typeof exported === 'object' &&
    exported.node.start === parentPath.parentPath.node.start;
  return isExported ? view.routeNameOf(module.file) : undefined;
}

module.exports = { readGuardOptions };
