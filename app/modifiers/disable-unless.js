export { default } from 'ember-abilities/modifiers/disable-unless';
