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
  { subject, text: { parts } },
  { app, routes, engineRoutes },
) {
  const [name] = parts;
  const isRedirect = subject === 'redirect';
  if (parts.length > 1 || (isRedirect && name.startsWith('/'))) return 'unseen';

  // In an engine a link is relative to it, but a guard may send someone anywhere in the host.
  const maps = engineRoutes
    ? [engineRoutes, ...(isRedirect ? routes : [])]
    : routes;
  const answers = maps.map((map) => isIn(map, name, app));
  if (answers.includes(true)) return 'fine';

  const needsHost = !engineRoutes || isRedirect;
  if (
    answers.includes(undefined) ||
    (needsHost && (!app.isApp || routes.length === 0))
  ) {
    return 'unseen';
  }

  const best = nearest(
    name,
    maps.flatMap((map) => namesIn(map, app)),
  );
  return {
    kind: 'unknown-route',
    message: `${JSON.stringify(name)} is not a route in the router's map. Did you mean "${best}"?`,
  };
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
