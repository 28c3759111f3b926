'use strict';

const { Class } = require('../source/classes');
const { SERVICE } = require('../source/known');
const { Module } = require('../source/module');
const { keyOf } = require('../source/syntax');

/** @import { App } from '../project/app' */
/** @import { Note } from './migrate' */

/** What our service has, and ember-can's did not. */
const NEW_MEMBERS =
  `authorize canAsync canVisit canVisitAsync explain filter filterAsync forbiddenRoute grantsOf guard
  homeRoute loginRoute logoutRoute onDecision permissions permittedFields permittedFieldsAsync
  protectRoutes ready refresh refuse roles scopes user`.split(/\s+/);

/** Names that the addon reads, sets or calls, so that an app's own member would change what it does. */
const RESERVED = {
  service: ['grantsFrom', 'hasUnsavedEdit', 'lastDenial', 'pick', 'pickAsync'],
  ability: ['allows', 'allowsAsync', 'isUser'],
  session: ['expire', 'handleUserChange', 'tenantKey'],
};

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
 * The app's own members that have the name of one of ours.
 *
 * @param {App} app
 * @returns {Note[]}
 */
function findMemberClashes(app) {
  const classesIn = (/** @type {string[]} */ files) =>
    files.map((file) => new Class(app.defaultOf(file)));
  const services = classesIn(app.host.serviceFiles).filter((it) =>
    it.extends(SERVICE),
  );
  const sessions = classesIn(app.host.resolve('service', 'session'));

  return [
    ...notesOn(services, (name, file) => {
      if (RESERVED.service.includes(name))
        return `The service now has its own ${name}. Rename yours.`;
      // Such a member replaces ours at run time, but the compiler wants the two to agree.
      if (NEW_MEMBERS.includes(name) && file.endsWith('ts'))
        return `The service now has its own ${name}. Rename yours if TypeScript refuses it.`;
      return undefined;
    }),
    ...notesOn(app.abilities, (name) =>
      RESERVED.ability.includes(name)
        ? `The Ability of ember-abilities has its own ${name}. Rename yours before you extend that class.`
        : undefined,
    ),
    ...notesOn(sessions, (name) =>
      RESERVED.session.includes(name)
        ? `ember-abilities gives the session's ${name} a meaning of its own. Rename yours.`
        : undefined,
    ),
  ];

  /**
   * @param {Class[]} classes
   * @param {(name: string, file: string) => string | undefined} messageFor
   */
  function notesOn(classes, messageFor) {
    // Classes may share a base.
    const members = new Set(classes.flatMap((it) => [...it.members.values()]));
    return [...members].flatMap((member) => {
      const module = Module.of(member);
      const message = messageFor(keyOf(member.node) ?? '', module.file);
      if (!message || !app.owns(module.file)) return [];

      const { line } = module.placeOf(member.node.key.start);
      return { file: app.nameOf(module.file), line, message };
    });
  }
}

module.exports = { findMemberClashes, findNameClashes };
