export { default } from 'ember-abilities/services/abilities';
