export { default } from 'ember-abilities/helpers/can-filter';
