import {
  authenticateSession,
  invalidateSession,
} from 'ember-simple-auth/test-support';

export const signIn = (name) => authenticateSession({ user_id: name });
export const signOut = invalidateSession;
