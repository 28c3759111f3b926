export { default } from 'ember-abilities/components/sign-in-again';
