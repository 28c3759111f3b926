/** Changes who is signed in, on an open page. */
export function accountIn(owner) {
  const account = owner.lookup('service:account');

  return {
    signIn: (name) => account.signIn(name),
    signOut: () => (account.user = null),
    renew: () => account.signIn(account.user.id),
  };
}
