'use strict';

/** @import { App } from '../project/app' */
/** @import { Note } from './migrate' */

/**
 * ember-can always asked the singular. We try the name as written first.
 *
 * @param {App} app
 * @returns {Note[]}
 */
function findNameClashes(app) {
  return [app.host, ...app.engines.values()].flatMap((namespace) =>
    namespace.abilityNames.flatMap((name) => {
      const singular = app.inflector.singularize(name);
      const [file] = namespace.resolve('ability', name);
      const [rival] =
        singular === name ? [] : namespace.resolve('ability', singular);
      if (!rival) return [];

      const message = `Strings that end in "${name}" now ask this ability. ember-can asked ${app.nameOf(rival)}. Merge the two, or rename one.`;
      return { file: app.nameOf(file), message };
    }),
  );
}

module.exports = { findNameClashes };
