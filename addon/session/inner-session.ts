// The private API of ember-simple-auth's inner session. It fires no event for a token refresh, for
// another tab's change of user, or for a failed `authenticate()` that ends the session.

import { get } from '@ember/object';
import { fail } from '../core/errors.ts';
import { shadow } from '../core/properties.ts';
import { readLogin, withOmitted } from './login.ts';
import type { DataSource, KeyReaders } from './login.ts';

export interface InnerSession {
  /** True while it signs in or out, or takes in another tab's data. */
  _busy?: boolean;
  _clear: (...args: unknown[]) => Promise<unknown>;
  _setup: (
    authenticator: unknown,
    data: unknown,
    mayAnnounce?: boolean,
  ) => Promise<unknown>;
  trigger: (event: string, ...args: unknown[]) => void;
}

interface Follower {
  readonly isSigningIn: boolean;
  /** Called as soon as the data has changed. `stored` settles once the session's store has it. */
  follow(source: DataSource, stored: Promise<unknown>): void;
  /** Gets the call that tells the app of a sign-in or a sign-out. */
  announce(call: () => void): void;
}

export function followInnerSession(
  inner: InnerSession,
  readers: KeyReaders,
  follower: Follower,
): void {
  const { _clear, _setup, trigger } = inner;
  if (!_clear || !_setup) {
    fail(
      'withCurrentUser() does not know this version of ember-simple-auth. Upgrade ember-abilities.',
    );
  }
  /** Data from the store or from another tab replaces this object. This tab's own writes edit it. */
  let lastContent = get(inner, 'content');

  const tell = (source: DataSource, stored: Promise<unknown>) => {
    lastContent = get(inner, 'content');
    follower.follow(source, stored);
    return stored;
  };

  shadow(inner, '_setup', ((authenticator, data, mayAnnounce) => {
    const isFromStore = get(inner, 'content') !== lastContent;
    const isSignIn = follower.isSigningIn && mayAnnounce && !isFromStore;
    // To take in another tab's expired token, an authenticator refreshes it. The session then still has
    // this tab's old data, which may be somebody else's.
    const isOtherTabsToken = inner._busy && !follower.isSigningIn;

    if (!isSignIn && !isOtherTabsToken && data) {
      const before = get(inner, 'content.authenticated') ?? {};
      data = withOmitted(readLogin(before, readers), readLogin(data, readers));
    }
    return tell(
      isSignIn
        ? 'a sign-in'
        : isFromStore || isOtherTabsToken
          ? 'another tab'
          : 'a token refresh',
      _setup.call(inner, authenticator, data, mayAnnounce),
    );
  }) satisfies InnerSession['_setup']);

  shadow(inner, '_clear', (...args: unknown[]) =>
    tell('a token refresh', _clear.apply(inner, args)),
  );

  shadow(inner, 'trigger', (event: string, ...args: unknown[]) => {
    const call = () => trigger.call(inner, event, ...args);
    if (event.endsWith('Succeeded')) follower.announce(call);
    else call();
  });
}
