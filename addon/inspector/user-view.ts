import { h } from './dom.ts';
import { count, matches, note, some } from './parts.ts';
import type { Child } from './dom.ts';
import type { View } from './parts.ts';
import type { User } from './user.ts';

const STATUSES: Record<User['status'], string> = {
  guest: 'A guest',
  loading: 'The user is loading',
  known: 'Signed in, with claims and no user',
  failed: 'The user failed to load',
  refused: 'A session whose user is null',
};

/** Who is asking, in one line. */
export function whoIs(
  { inspection }: View,
  { status, user, isReloading }: User,
): string {
  const who = user ? inspection.labels.record(user) : STATUSES[status];
  return isReloading ? `${who} (loading again)` : who;
}

export function userView(view: View, user: User): Child {
  const { labels } = view.inspection;

  return [
    h(
      'section',
      { 'aria-label': 'Who is asking' },
      h('h3', {}, 'Who is asking'),
      h('p', {}, whoIs(view, user)),
      user.errors.map((error) => h('p.failed', {}, labels.text(error))),
    ),
    Object.entries(user.grants).map(([kind, all]) => {
      const names = all.filter((name) => matches(view.words, name));
      return h(
        'section',
        { 'aria-label': kind },
        h('h3', {}, kind, ' ', h('span.count', {}, count(names.length))),
        names.length === 0 && note(all.length > 0 ? 'No match.' : 'None.'),
        some(view, kind, 100, names, (name) =>
          h('span.chip', {}, labels.text(name)),
        ),
      );
    }),
  ];
}
