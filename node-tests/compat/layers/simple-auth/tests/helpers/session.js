import { settled } from '@ember/test-helpers';
import {
  authenticateSession,
  invalidateSession,
} from 'ember-simple-auth/test-support';

export const signIn = (name) => authenticateSession({ user_id: name });

export async function signOut() {
  await invalidateSession();
  await settled();
}
