import abilities from 'ember-abilities/eslint-plugin';
import { hbsParser, parser } from 'eslint-plugin-ember/recommended';

export default [
  { files: ['**/*.{gjs,gts}'], languageOptions: { parser } },
  { files: ['**/*.hbs'], languageOptions: { parser: hbsParser } },
  abilities.configs.recommended,
];
