import { traceOf } from '../checks/trace.ts';
import { h } from './dom.ts';
import { some } from './parts.ts';
import type { Check } from '../core/check.ts';
import type { Child } from './dom.ts';
import type { View } from './parts.ts';

/** What the app's `grantsOf` gave in each place where `checks` looked. Nothing if grants have no place. */
export function grantsFound(view: View, path: string, checks: Check[]): Child {
  const { labels } = view.inspection;
  const lines = new Map<string, { title: string; found: string[] }>();

  for (const check of checks) {
    for (const { kind, place, found } of traceOf(check).grants) {
      if (!found) continue;
      const title =
        place === undefined || place === null
          ? `${kind} with no place`
          : `${kind} in ${labels.place(place)}`;
      // Two places may have one label, and two users one place, so the grants are part of the key.
      lines.set([title, ...found].join('\n'), { title, found });
    }
  }

  return (
    lines.size > 0 &&
    some(view, path, 5, [...lines], ([key, { title, found }]) =>
      h(
        'div',
        {},
        `${title}: `,
        found.length === 0 && h('span.quiet', {}, 'none'),
        some(view, `${path}\n${key}`, 20, found, (name) =>
          h('span.chip', {}, labels.text(name)),
        ),
      ),
    )
  );
}
