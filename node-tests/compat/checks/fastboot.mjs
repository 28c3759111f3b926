import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { users } from '../server.mjs';

/** @import { Run } from '../shared.mjs' */

/** @type {[user: string | null, url: string, expected: RegExp][]} */
const VISITS = [
  ['ada', '/', /^200 .*<nav>.*Admin.*can-write">true/],
  ['bob', '/', /^200 .*<nav>\s*<\/nav>.*can-write">true.*Admins only/],
  [null, '/', /^200 .*<nav>\s*<\/nav>.*can-write">false/],
  ['ada', '/admin', /^200 .*<h1>Admin</],
  ['bob', '/admin', /^403 .*<h1>ForbiddenError: Admins only</],
  [null, '/admin', /^307 .*\/login$/],
  ['bob', '/posts/bob', /^200 .*<h1>Post by bob</],
  ['cy', '/posts/bob', /^403 .*<h1>ForbiddenError: Only its author/],
  ['cy', '/drafts', /^200 .*<h1>Drafts<.*can-publish">false/],
  [null, '/drafts', /^307 .*\/login$/],
  ['bob', '/eager-own/admin', /^200 .*<h1>Shop admin</],
  ['ada', '/eager-own/admin', /^403 .*<h1>ForbiddenError: Shopkeepers only</],
  ['bob', '/lazy-own/admin', /^200 .*<h1>Shop admin</],
  ['ada', '/lazy-own/admin', /^403 .*<h1>ForbiddenError: Shopkeepers only</],
  ['bob', '/eager-shared/refunds', /^200 .*<h1>Refunds</],
  [
    'ada',
    '/eager-shared/refunds',
    /^403 .*<h1>ForbiddenError: Shopkeepers only</,
  ],
  // modelFor, and a redirectTo within the engine.
  ['bob', '/lazy-own/posts/bob/edit', /^200 .*<h1>Shop post by bob</],
  ['bob', '/lazy-own/posts/cy/edit', /^307 .*\/lazy-own\/admin$/],
  // protectRoutes with a string.
  ['dee', '/drafts', /^307 .*test\/terms$/],
  ['dee', '/lazy-own/basket', /^307 .*test\/terms$/],
  // lastDenial belongs to one request.
  ['dee', '/terms', /^200 .*<h1>Terms<.*denial"> </],
  ['cy', '/reports', /^403 .*denial">\/reports Analysts only</],
  ['cy', '/admin', /^403 .*denial">\/admin Admins only</],
  ['cy', '/', /^200 .*denial"> </],
  // canVisitAsync, and can-filter.
  ['ada', '/overview', /visits">true false<.*editable"> ada bob cy </],
  ['bob', '/overview', /visits">false true<.*editable"> bob </],
];

/**
 * A `fetch` that answers nobody until `count` requests wait for their user, then the last first.
 * That puts every visit in progress at once.
 * @param {number} count
 */
function heldFetch(count) {
  /** @type {(() => void)[]} */
  const held = [];

  return (/** @type {string} */ url) =>
    new Promise((resolve) => {
      held.unshift(() =>
        resolve(Response.json(users[url.replace('/api/users/', '')])),
      );
      if (held.length >= count) for (const release of held) release();
    });
}

/** @param {string | null} user */
function cookieFor(user) {
  const session = {
    authenticated: { authenticator: 'authenticator:name', user_id: user },
  };
  return user
    ? `ember_simple_auth-session=${encodeURIComponent(JSON.stringify(session))}`
    : '';
}

/**
 * Gives a function that renders a page, in one sandbox whose visits share the app's modules.
 * @param {Run['project']} project
 * @param {string} build
 * @param {{ fetch(url: string, options?: RequestInit): unknown, AbortController?: unknown }} provided Globals.
 * @returns {(user: string | null, url: string) => Promise<string>} Its status and its content.
 */
export function startFastBoot(project, build, provided) {
  const FastBoot = createRequire(project.path('package.json'))('fastboot');
  const server = new FastBoot({
    distPath: build,
    buildSandboxGlobals: (/** @type {object} */ globals) => ({
      ...globals,
      // Ember logs each ForbiddenError that reaches an error page.
      console: { ...console, error() {} },
      ...provided,
    }),
  });

  return async (user, url) => {
    const result = await server.visit(url, {
      request: {
        protocol: 'http',
        url,
        headers: { host: 'consumer.test', cookie: cookieFor(user) },
      },
      response: {},
      buildSandboxPerVisit: false,
    });
    const { statusCode } = result;
    const content =
      result.headers.get('location') ??
      result.domContents().body.replace(/<!--.*?-->/g, '');
    return `${statusCode} ${content.replace(/\s+/g, ' ')}`;
  };
}

/**
 * Renders pages for several users at once.
 * @param {Run} run
 * @param {string} build
 */
export async function checkFastBoot({ project, report }, build) {
  const signedIn = VISITS.filter(([user]) => user).length;
  let fetch = heldFetch(signedIn);
  const render = startFastBoot(project, build, { fetch: (url) => fetch(url) });

  // The second round meets whatever the first left behind, in the other order.
  for (const [round, visits] of [VISITS, VISITS.toReversed()].entries()) {
    fetch = heldFetch(signedIn);
    await Promise.all(
      visits.map(([user, url, expected]) =>
        report.test(
          `FastBoot, round ${round + 1}: ${url} as ${user ?? 'a guest'}`,
          async () => assert.match(await render(user, url), expected),
        ),
      ),
    );
  }
}
