export { default } from 'ember-abilities/helpers/cannot';
