// Which folder of addon/ may import which. docs/architecture.md lists the same layers.

import { createNodeResolver, importX } from 'eslint-plugin-import-x';

const TO_CHECKS = ['checks/', 'session/'];
const TO_LIVE = ['live/', ...TO_CHECKS];

/** Beside `core/` and `ember/`, which are for all of these. The paths are regular expressions. */
const MAY_IMPORT = {
  ember: [],
  session: [],
  checks: ['session/', 'ability\\.ts$'],
  live: TO_CHECKS,
  routing: TO_LIVE,
  rendering: TO_LIVE,
  testing: TO_CHECKS,
  remote: ['ability\\.ts$', ...TO_CHECKS],
  classic: ['rendering/', ...TO_LIVE],
  inspector: ['routing/', 'rendering/', ...TO_LIVE],
};

/**
 * @param {string} files
 * @param {string[]} allowed Paths under addon/, as regular expressions.
 * @param {string[]} packages Packages that these files may not import.
 * @returns {import('eslint').Linter.Config}
 */
function restrict(files, allowed, packages) {
  const message = 'docs/architecture.md says which folder may import which.';
  const exceptions = allowed.map((path) => `(?!${path})`).join('');
  const patterns = [
    { regex: `^(\\./)?\\.\\./${exceptions}`, message },
    { regex: `^(${packages.join('|')})($|/)`, message },
  ];
  return {
    files: [files],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

const NOWHERE = ['ember-abilities', 'ember-simple-auth'];
const ANY_PACKAGE = ['[^.].*'];

/** @type {import('eslint').Linter.Config[]} */
export const importDirection = [
  {
    files: ['addon/**/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver()],
    },
    rules: { 'import-x/no-cycle': ['error', { ignoreExternal: true }] },
  },
  {
    files: [
      'addon/*.ts',
      'addon/{helpers,instance-initializers,modifiers,services}/*.ts',
    ],
    ignores: ['addon/{ability,classic}.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '/classic[/.]' }] },
      ],
    },
  },
  ...Object.entries(MAY_IMPORT).map(([folder, others]) =>
    restrict(`addon/${folder}/**`, [...others, 'core/', 'ember/'], NOWHERE),
  ),
  // These run in Node too, where another module takes the place of ember/platform.ts.
  restrict('addon/core/**', ['ember/platform\\.ts$'], ANY_PACKAGE),
  restrict(
    'addon/server/**',
    ['core/', 'ember/platform\\.ts$', 'remote/(batcher|question)\\.ts$'],
    ['(?!ember-inflector$)[^.].*'],
  ),
  restrict(
    'addon/testing/table/*',
    ['act-as', '\\.\\./(core/|ember/|checks/|inspector/route-list)'],
    NOWHERE,
  ),
  restrict(
    'addon/classic/helpers/*',
    ['check-helper', '\\.\\./core/'],
    NOWHERE,
  ),
];
