import abilities from 'ember-abilities/eslint-plugin';
import ember from 'eslint-plugin-ember/recommended';

export default [
  ember.configs.gjs,
  ember.configs.gts,
  // The rest of your config goes here.
  abilities.configs.recommended,
];
