// Signs the table's users in and out.

import { get } from '@ember/object';
import { settled } from '@ember/test-helpers';
import { actAs, stopActing } from '../act-as.ts';
import { explaining, GUEST, refuse } from './options.ts';
import type { Asker } from '../../core/types.ts';
import type { Authorizer } from '../../checks/authorizer.ts';
import type { Options } from './options.ts';

interface Session {
  isAuthenticated?: unknown;
  currentUser?: unknown;
  invalidate?(): unknown;
}

/** Calls `work` once for each of the named users, or the guest, while they are signed in. */
export async function asEachUser(
  authorizer: Authorizer,
  users: Options['users'],
  names: Set<string>,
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

  for (const [name, user] of turns.filter(([name]) => names.has(name))) {
    try {
      let returned: unknown;
      const asker = await explaining(`sign in "${name}"`, async () => {
        if (typeof user === 'function')
          returned = await (user as () => unknown)();
        else actAs(user);
        await settled();
        return identity.whenKnown(() => identity.asker);
      });
      assertSignedIn(name, asker, returned);
      await work(name, asker);

      // The app may have signed out meanwhile, as when its server refuses the test's token.
      if (identity.asker.person !== asker.person)
        refuse(`lost the user "${name}" while it was asking about them.`);
    } finally {
      await signOut(authorizer);
    }
  }
}

/**
 * A sign-in that did not work would fill the user's column with a guest's answers. A function that
 * returns no object may leave the session alone, and only set up a service of the app's.
 */
function assertSignedIn(
  name: string,
  { status }: Asker,
  returned: unknown,
): void {
  if (status === 'refused') {
    refuse(
      `signed "${name}" in, but loadUser found no such user. Sign in with the data of a user whom your server or mock knows.`,
    );
  }
  if (status === 'guest' && typeof returned === 'object' && returned) {
    refuse(
      `found nobody signed in after the function for "${name}" returned an object. If that is the user, pass it to actAs() in the function. If the function only sets up a service of yours, make it return nothing.`,
    );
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
