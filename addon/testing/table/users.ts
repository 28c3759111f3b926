// Signs the table's users in and out.

import { get } from '@ember/object';
import { settled } from '@ember/test-helpers';
import { actAs, stopActing } from '../act-as.ts';
import { explaining, GUEST, refuse } from './options.ts';
import type { Asker } from '../../core/types.ts';
import type { Authorizer } from '../../service/authorizer.ts';
import type { Options } from './options.ts';

interface Session {
  isAuthenticated?: unknown;
  currentUser?: unknown;
  invalidate?(): unknown;
}

/** Calls `work` once for the guest and once for each user, while they are signed in. */
export async function asEachUser(
  authorizer: Authorizer,
  users: Options['users'],
  work: (name: string, asker: Asker) => Promise<void>,
): Promise<void> {
  const { identity } = authorizer;
  const all = Object.entries(users);
  // A function may set state that we cannot clear, so those users come last.
  const turns: [string, object | null][] = [
    [GUEST, null],
    ...all.filter(([, user]) => typeof user !== 'function'),
    ...all.filter(([, user]) => typeof user === 'function'),
  ];

  for (const [name, user] of turns) {
    try {
      const asker = await explaining(`sign in "${name}"`, async () => {
        if (typeof user === 'function') await (user as () => unknown)();
        else actAs(user);
        await settled();
        return identity.whenKnown(() => identity.asker);
      });
      await work(name, asker);

      // As when the server refuses a made-up token, and the app signs out.
      if (identity.asker.person !== asker.person)
        refuse(`lost the user "${name}" while it was asking about them.`);
    } finally {
      await signOut(authorizer);
    }
  }
}

export async function signOut(authorizer: Authorizer): Promise<void> {
  const { identity } = authorizer;
  const session: Session = identity.session ?? {};
  stopActing(authorizer);

  if (session.invalidate && get(session, 'isAuthenticated'))
    await explaining('sign out', () => session.invalidate!());
  await settled();

  // A plain session has no way to sign out but this.
  const { user } = identity.askerOrFailure;
  if (user && user === session.currentUser)
    Reflect.set(session, 'currentUser', null);
}
