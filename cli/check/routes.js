'use strict';

// Whether the name of a route is in the router's map.

const { nearest } = require('../grammar');

/** @import { App, View } from '../project/app' */
/** @import { Routes } from '../project/routes' */
/** @import { Verdict } from './file' */
/** @import { Ask } from './read' */

/**
 * @param {Ask} ask
 * @param {View} view
 * @returns {Verdict}
 */
function judgeRoute(
  { subject, text: { parts }, child },
  { app, routes, engineRoutes },
) {
  const [name] = parts;
  const quoted = JSON.stringify(name);
  const isRedirect = subject === 'redirect';
  if (parts.length > 1)
    return { why: "the route's name is built or passed in" };
  if (isRedirect && name.startsWith('/')) return { why: 'it is a URL' };

  // In an engine a link is relative to it, but a guard may send someone anywhere in the host.
  const maps = engineRoutes
    ? [engineRoutes, ...(isRedirect ? routes : [])]
    : routes;

  const parents =
    child && maps.find((it) => it.parents.has(child))?.parents.get(child);
  if (parents) {
    if (parents.includes(name)) return 'fine';
    const list = parents.join(', ') || 'none';
    return {
      kind: 'unknown-route',
      message: `${quoted} is not a parent of the route ${child}.${offer(name, parents)} Its parents: ${list}.`,
    };
  }

  const answers = maps.map((map) => isIn(map, name, app));
  if (answers.includes(true)) return 'fine';
  if (answers.includes(undefined))
    return {
      why: "code builds part of the router's map, or an engine's map was not found",
    };
  if ((!engineRoutes || isRedirect) && (!app.isApp || routes.length === 0))
    return { why: "the router's map was not found" };

  const names = maps.flatMap((map) => namesIn(map, app));
  return {
    kind: 'unknown-route',
    message: `${quoted} is not a route in the router's map.${offer(name, names)}`,
  };
}

/**
 * @param {string} name
 * @param {string[]} names
 */
function offer(name, names) {
  const best = nearest(name, names);
  return best ? ` Did you mean "${best}"?` : '';
}

/**
 * `undefined` if the source does not tell.
 *
 * @param {Routes | undefined} map
 * @param {string} name
 * @param {App} app
 * @returns {boolean | undefined}
 */
function isIn(map, name, app) {
  if (!map || map.has(name)) return map && true;

  for (const [place, engine] of map.mounts) {
    if (name.startsWith(`${place}.`)) {
      return isIn(routesOf(engine, app), name.slice(place.length + 1), app);
    }
  }
  return map.isWhole ? false : undefined;
}

/**
 * @param {Routes} map
 * @param {App} app
 */
function namesIn(map, app) {
  const mounted = [...map.mounts].flatMap(([place, engine]) =>
    [...(routesOf(engine, app)?.names ?? [])].map((name) => `${place}.${name}`),
  );
  return [...map.names, ...mounted];
}

/**
 * @param {string} engine
 * @param {App} app
 */
function routesOf(engine, { engineRoutes }) {
  return [...engineRoutes].find(
    ([{ manifest }]) => manifest.name === engine,
  )?.[1];
}

module.exports = { judgeRoute };
