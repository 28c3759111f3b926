import { getContext, settled } from '@ember/test-helpers';

const account = () => getContext().owner.lookup('service:account');

export async function signIn(name) {
  await account().signIn(name);
  await settled();
}

export async function signOut() {
  account().user = null;
  await settled();
}
