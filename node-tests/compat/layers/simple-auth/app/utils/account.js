/** Changes who is signed in, on an open page. */
export function accountIn(owner) {
  const session = owner.lookup('service:session');
  // ember-simple-auth would leave the page itself.
  session.handleAuthentication = session.handleInvalidation = () => {};
  // So would the addon, for another user.
  session.handleUserChange = () => {};

  return {
    signIn: (name) => session.authenticate('authenticator:name', name),
    signOut: () => session.invalidate(),
    // As when another tab has refreshed the token.
    renew: () =>
      session.store.trigger('sessionDataUpdated', {
        authenticated: { ...session.data.authenticated, token: 'new' },
      }),
  };
}
