export { default } from 'ember-abilities/instance-initializers/ember-abilities';
