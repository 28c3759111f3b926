import babelParser from '@babel/eslint-parser';
import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import ember from 'eslint-plugin-ember/recommended';
import qunit from 'eslint-plugin-qunit';
import globals from 'globals';
import ts from 'typescript-eslint';
import { importDirection } from './scripts/import-direction.mjs';

const babelOptions = {
  plugins: [['@babel/plugin-proposal-decorators', { version: 'legacy' }]],
};

export default ts.config(
  { ignores: ['dist/', 'tmp/', '**/node_modules/', 'blueprints/*/files/'] },
  { linterOptions: { reportUnusedDisableDirectives: 'error' } },
  js.configs.recommended,
  ember.configs.base,
  ember.configs.gjs,
  ember.configs.gts,
  prettier,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
  },
  {
    files: ['**/*.js'],
    languageOptions: {
      parser: babelParser,
      parserOptions: { requireConfigFile: false, babelOptions },
    },
  },
  {
    files: ['**/*.gjs'],
    languageOptions: {
      parserOptions: { requireConfigFile: false, babelOptions },
    },
  },
  {
    files: ['**/*.{ts,gts}'],
    extends: [ts.configs.recommended],
  },
  { files: ['**/*.gts'], languageOptions: { parser: ember.parser } },
  {
    files: ['addon/**/*.ts'],
    extends: [ts.configs.recommendedTypeCheckedOnly],
    languageOptions: {
      parserOptions: {
        projectService: true,
        tsconfigRootDir: import.meta.dirname,
      },
    },
    rules: {
      // The addon reads apps' classic objects, where only `get()` tracks.
      'ember/no-get': 'off',
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'UnaryExpression[operator="void"]:matches([argument.type="MemberExpression"], [argument.expression.type="MemberExpression"])',
          message: 'A minifier may drop this read. Use track().',
        },
      ],
    },
  },
  ...importDirection,
  {
    files: ['tests/**/*-test.{js,gjs,ts,gts}'],
    plugins: { qunit },
    rules: qunit.configs.recommended.rules,
  },
  {
    files: ['node-tests/types/*'],
    rules: { 'ember/no-test-support-import': 'off' },
  },
  {
    // These test what apps still write.
    files: ['tests/{addon,helpers}/**', 'node-tests/compat/**', 'bench/**'],
    rules: Object.fromEntries(
      [
        'avoid-leaking-state-in-ember-objects',
        'classic-decorator-hooks',
        'classic-decorator-no-classic-methods',
        'no-classic-classes',
        'no-classic-components',
        'no-computed-properties-in-native-classes',
        'no-get',
        'no-mixins',
        'no-new-mixins',
      ].map((rule) => [`ember/${rule}`, 'off']),
    ),
  },
);
