export { default } from 'ember-abilities/helpers/explain';
