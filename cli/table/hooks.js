'use strict';

// Route hooks that may turn a user away. The table cannot run them, so it reads them. The browser has
// marked those that show it in their own text; this follows them into the code that they call.

const { methodNamed } = require('../check/methods');
const { Class, definitionsOf, ownRead } = require('../source/classes');
const { Module } = require('../source/module');
const { calledName } = require('../source/syntax');
const { textsOf } = require('../source/texts');
const { expressionOf, isCall } = require('../source/values');

/** @import { Path } from '../source/path' */
/** @import { Table } from './rows' */
/** @import { Source } from './source' */

const HOOKS = ['beforeModel', 'model', 'afterModel', 'redirect'];
const LEAVES = /^(transitionTo|replaceWith)(External)?$|^(abort|reject)$/;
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
    if (name)
      guardsByRoute.set(
        name,
        guardsOf(name, new Class(app.defaultOf(file)), app.load(file)),
      );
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
 * @param {Class} route
 * @param {Module} module
 */
function guardsOf(name, route, module) {
  /** @type {Set<string>} */
  const strings = new Set();
  let mayRefuse =
    Boolean(module.problem) || route.bases.some((it) => AUTH_MIXIN.test(it));

  const functions = new Set(
    HOOKS.flatMap((hook) => route.members.get(hook) ?? []).flatMap(functionsOf),
  );
  // The loop also reaches what is added on the way.
  for (const fn of functions) {
    // Most application routes redirect for some reason of their own, such as an old URL.
    const counts =
      name !== 'application' ||
      ABOUT_USER.test(Module.of(fn).text.slice(fn.node.start, fn.node.end));

    fn.traverse({
      ThrowStatement(path) {
        mayRefuse ||= counts && !isAfterFailure(path);
      },
      'MemberExpression|OptionalMemberExpression'(path) {
        const { member } = ownRead(path, route) ?? {};
        for (const each of member ? functionsOf(member) : [])
          functions.add(each);
      },
      'CallExpression|OptionalCallExpression'(call) {
        const method = calledName(call.node) ?? '';
        // The table knows what this one adds.
        const index =
          method === 'protectRoutes' ? undefined : methodNamed(method)?.string;
        const argument =
          index === undefined ? undefined : call.get('arguments')[index];
        const texts = argument
          ? textsOf(argument).map(({ parts }) => parts.join('…'))
          : [];

        for (const text of texts) if (/\S\s+\S/.test(text)) strings.add(text);
        mayRefuse ||=
          REFUSES.test(method) ||
          (texts.length > 0 && !/^(filter|pick)/.test(method)) ||
          (LEAVES.test(method) && counts && !isAfterFailure(call));

        const callee = expressionOf(call.get('callee'));
        if (callee?.isFunction()) functions.add(callee);
        if (method !== '_super') return;
        for (const hook of HOOKS) {
          const inherited = route.inherited(call, hook);
          for (const each of inherited ? functionsOf(inherited) : [])
            functions.add(each);
        }
      },
    });
  }

  if (strings.size > 0) return [...strings].map((it) => `${it} (in a hook)`);
  return mayRefuse ? [`a hook of ${name}`] : [];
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
