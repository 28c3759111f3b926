// The table runs no route's hooks, so it looks in their text for signs that they turn users away.
// The command's cli/table/hooks.js goes on to the code that they call.

import Route from '@ember/routing/route';
import { chainOf } from '../../core/properties.ts';
import { peekAtRoute } from '../../ember/route-map.ts';
import type Owner from '@ember/owner';
import type { RouteRow } from './types.ts';

const HOOKS = ['beforeModel', 'model', 'afterModel', 'redirect'];
const COMMENT = /\/\*[^]*?\*\/|(?<!:)\/\/.*/g;
const ASKS =
  /\.(?:can|cannot|canAsync|explain|authorize|guard)\(\s*(?:\w+,\s*)?['"`]([^'"`$]+)['"`]\s*[,)]/g;
const REFUSES =
  /\.(can|cannot|canAsync|authorize|guard|refuse|(require|prohibit)Authentication)\(/;
const LEAVES = /\.(transitionTo|replaceWith|abort)\(/;

/** Adds such hooks to a page's guards, and turns each of its yeses into `depends`. */
export function markHooks(owner: Owner, row: RouteRow): void {
  const parts = row.route.split('.');
  const names = parts.map((_, i) => parts.slice(0, i + 1).join('.'));
  const hooks = ['application', ...names].flatMap((it) => guardsOf(owner, it));
  if (hooks.length === 0) return;

  row.guards.push(...new Set(hooks));
  for (const [user, answer] of Object.entries(row.answers))
    if (answer === 'yes') row.answers[user] = 'depends';
}

function guardsOf(owner: Owner, name: string): string[] {
  const strings: string[] = [];
  let mayRefuse = false;

  for (const [hook, text] of hooksOf(owner, name)) {
    for (const [, string] of text.matchAll(ASKS)) strings.push(string!);
    // These two often redirect for other reasons, such as an old URL or a missing record.
    const counts = name !== 'application' && hook !== 'model';
    mayRefuse ||= REFUSES.test(text) || (counts && LEAVES.test(text));
  }
  if (strings.length > 0) return strings.map((it) => `${it} (in a hook)`);
  return mayRefuse ? [`a hook of ${name}`] : [];
}

/** The text of each hook that a route's class, or a class of the app's that it extends, defines. */
function hooksOf(owner: Owner, name: string): [hook: string, text: string][] {
  let Class;
  try {
    Class = peekAtRoute(owner, name).Class;
  } catch {
    // Its row has the error already.
  }
  const chain = Class ? chainOf(Class.prototype) : [];

  return chain
    .filter((holder) => holder instanceof Route)
    .flatMap((holder) =>
      HOOKS.filter((hook) => Object.hasOwn(holder, hook)).map(
        (hook): [string, string] => [
          hook,
          String(Reflect.get(holder, hook)).replace(COMMENT, ''),
        ],
      ),
    );
}
