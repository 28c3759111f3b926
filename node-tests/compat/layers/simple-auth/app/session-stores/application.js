export { default } from 'ember-simple-auth/session-stores/cookie';
