'use strict';

const { Class } = require('../source/classes');
const { SERVICE } = require('../source/known');
const { Module } = require('../source/module');

/** @import { App } from '../project/app' */
/** @import { Note } from './migrate' */

/** What our service has, and ember-can's did not. */
const NEW_MEMBERS =
  `authorize canAsync canVisit canVisitAsync explain filter filterAsync forbiddenRoute grantsFrom
  grantsOf guard hasUnsavedEdit homeRoute lastDenial loginRoute logoutRoute onDecision permissions permittedFields
  permittedFieldsAsync protectRoutes ready refresh refuse roles scopes user`.split(
    /\s+/,
  );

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

/**
 * A subclass's member replaces ours at run time, but the compiler wants the two to agree.
 *
 * @param {App} app
 * @returns {Note[]}
 */
function findMemberClashes(app) {
  const members = app.host.serviceFiles
    .map((file) => new Class(app.defaultOf(file)))
    .filter((service) => service.extends(SERVICE))
    .flatMap((service) => [...service.members]);

  return [...new Map(members)]
    .filter(([name]) => NEW_MEMBERS.includes(name))
    .filter(([, member]) => Module.of(member).file.endsWith('ts'))
    .map(([name, member]) => ({
      file: app.nameOf(Module.of(member).file),
      line: member.node.key.loc.start.line,
      message: `The service now has its own ${name}. Rename yours if TypeScript refuses it.`,
    }));
}

module.exports = { findMemberClashes, findNameClashes };
