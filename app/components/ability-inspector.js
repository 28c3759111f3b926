export { default } from 'ember-abilities/inspector';
