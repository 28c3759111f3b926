export { default } from 'ember-abilities/helpers/can-visit';
