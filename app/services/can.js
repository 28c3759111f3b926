export { default } from 'ember-abilities/services/can';
