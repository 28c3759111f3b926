export { default } from 'ember-simple-auth-oidc/routes/oidc-authentication';
