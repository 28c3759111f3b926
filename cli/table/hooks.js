'use strict';

// Route hooks that may turn a user away. The table cannot run them, so it reads them. The browser has
// marked those that show it in their own text; this follows them into the code that they call.

const { methodNamed } = require('../check/methods');
const { dasherize } = require('../grammar');
const {
  Class,
  definitionsOf,
  memberAround,
  ownRead,
} = require('../source/classes');
const { INJECTION } = require('../source/known');
const { Module } = require('../source/module');
const { calledName, keyOf } = require('../source/syntax');
const { literalOf, textsOf } = require('../source/texts');
const { expressionOf, importName, isCall } = require('../source/values');

/** @import { Path } from '../source/path' */
/** @import { App } from '../project/app' */
/** @import { Table } from './rows' */
/** @import { Source } from './source' */

const HOOKS = ['beforeModel', 'model', 'afterModel', 'redirect'];
const LEAVES = /^(transitionTo|replaceWith)(External)?$|^abort$/;
const REFUSES = /^(requireAuthentication|prohibitAuthentication|refuse)$/;
const ABOUT_USER = /isAuthenticated|user|role|admin/i;
/** ember-simple-auth's old mixins, which the app may not have installed where this runs. */
const AUTH_MIXIN = /authenticated-route-mixin/;

/**
 * The table, in which no page at or below such a hook says a plain yes.
 *
 * @param {Table} table
 * @param {Source} source
 * @returns {Table}
 */
function withHooks(table, { app, view }) {
  /** @type {Map<string, string[]>} */
  const guardsByRoute = new Map();
  for (const [module, [file]] of app.host.modules) {
    const name =
      /^routes\/|\/route$/.test(module) && app.host.routeNameOf(file);
    if (name) guardsByRoute.set(name, guardsOf(name, file, app));
  }

  const routes = table.routes.map((row) => {
    const { route = '', guards = [] } = row;
    const parts = route.split('.');
    const parents = view.routes
      .find((map) => map.parents.has(route))
      ?.parents.get(route) ?? [
      'application',
      ...parts.slice(1).map((_, i) => parts.slice(0, i + 1).join('.')),
    ];
    const hooks = [...parents, route].flatMap(
      (it) => guardsByRoute.get(it) ?? [],
    );
    if (hooks.length === 0) return row;

    const answers = Object.entries(row.answers).map(([user, answer]) => [
      user,
      answer === 'yes' ? 'depends' : answer,
    ]);
    return {
      ...row,
      guards: [...new Set([...guards, ...hooks])],
      answers: Object.fromEntries(answers),
    };
  });
  return { ...table, routes };
}

/**
 * How the table names what a route's hooks do. As in addon/testing/table/hooks.ts.
 *
 * @param {string} name
 * @param {string} file
 * @param {App} app
 */
function guardsOf(name, file, app) {
  const route = new Class(app.defaultOf(file));
  /** @type {Set<string>} */
  const strings = new Set();
  let mayRefuse =
    Boolean(app.load(file).problem) ||
    route.bases.some((it) => AUTH_MIXIN.test(it));

  for (const [fn, self] of codeOfHooks(route, app)) {
    // Most application routes redirect for some reason of their own, such as an old URL.
    const text = Module.of(fn).text.slice(fn.node.start, fn.node.end);
    const counts = (/** @type {Path} */ path) =>
      (name !== 'application' || ABOUT_USER.test(text)) &&
      !isAfterFailure(path);

    fn.traverse({
      ThrowStatement(path) {
        // A service throws when a request fails, which says nothing about the user.
        mayRefuse ||= self === route && counts(path);
      },
      'CallExpression|OptionalCallExpression'(call) {
        const method = calledName(call.node) ?? '';
        const texts = stringsAskedBy(call, method);
        for (const it of texts) if (/\S\s+\S/.test(it)) strings.add(it);

        mayRefuse ||=
          REFUSES.test(method) ||
          (texts.length > 0 && !/^(filter|pick)/.test(method)) ||
          (LEAVES.test(method) && counts(call)) ||
          (method === 'reject' && self === route && counts(call));
      },
    });
  }

  if (strings.size > 0) return [...strings].map((it) => `${it} (in a hook)`);
  return mayRefuse ? [`a hook of ${name}`] : [];
}

/**
 * @param {Path} call
 * @param {string} method
 */
function stringsAskedBy(call, method) {
  // The table knows what protectRoutes adds.
  const index =
    method === 'protectRoutes' ? undefined : methodNamed(method)?.string;
  const argument =
    index === undefined ? undefined : call.get('arguments')[index];
  return argument ? textsOf(argument).map(({ parts }) => parts.join('…')) : [];
}

/**
 * A route's hooks, and the functions that they call, each with the route or service that it is called from.
 *
 * @param {Class} route
 * @param {App} app
 */
function codeOfHooks(route, app) {
  /** @type {Map<Path, Class>} */
  const found = new Map();
  /** @type {(member: Path | undefined, self: Class) => void} */
  const add = (member, self) => {
    for (const fn of member ? functionsOf(member) : [])
      if (!found.has(fn)) found.set(fn, self);
  };
  for (const hook of HOOKS) add(route.members.get(hook), route);

  // The loop also reaches what is added on the way.
  for (const [fn, self] of found) {
    fn.traverse({
      'MemberExpression|OptionalMemberExpression'(path) {
        if (isAfterFailure(path)) return;
        add(ownRead(path, self)?.member, self);

        const service = serviceIn(
          ownRead(path.get('object'), self)?.member,
          app,
        );
        if (service) add(service.members.get(keyOf(path.node) ?? ''), service);
      },
      'CallExpression|OptionalCallExpression'(call) {
        if (isAfterFailure(call)) return;
        const callee = expressionOf(call.get('callee'));
        if (callee?.isFunction() && !found.has(callee)) found.set(callee, self);
        if (calledName(call.node) === '_super')
          add(
            self.inherited(call, keyOf(memberAround(call)?.node) ?? ''),
            self,
          );
      },
    });
  }
  return found;
}

/**
 * The class of the service that a member injects.
 *
 * @param {Path | undefined} member
 * @param {App} app
 */
function serviceIn(member, app) {
  const [definition] = member ? definitionsOf(member) : [];
  if (!definition) return undefined;
  const isNamed = isCall(definition);
  if (
    !INJECTION.test(importName(isNamed ? definition.get('callee') : definition))
  )
    return undefined;

  const given = isNamed ? literalOf(definition.get('arguments')[0]) : undefined;
  const name = dasherize(given ?? keyOf(member?.node) ?? '');
  const [file] = app.host.resolve('service', name);
  return file ? new Class(app.defaultOf(file)) : undefined;
}

/**
 * The code of a member, also where a call wraps it, as in `task(async () => {})`.
 *
 * @param {Path} member
 */
function functionsOf(member) {
  return definitionsOf(member)
    .flatMap((it) => (isCall(it) ? it.get('arguments') : it))
    .flatMap((it) => expressionOf(it) ?? [])
    .filter((it) => it.isFunction());
}

/**
 * Whether code only runs once something else has failed, such as loading a model.
 *
 * @param {Path} path
 */
function isAfterFailure(path) {
  return Boolean(
    path.find(
      ({ type, listKey, parentPath }) =>
        type === 'CatchClause' ||
        (listKey === 'arguments' && calledName(parentPath.node) === 'catch'),
    ),
  );
}

/** @param {string} guard */
function isHookGuard(guard) {
  return /^a hook of | \(in a hook\)$/.test(guard);
}

module.exports = { isHookGuard, withHooks };
