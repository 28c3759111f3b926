// Which folder of addon/ may import which. docs/architecture.md draws the same table.

const MAY_IMPORT = {
  ember: ['core'],
  core: [],
  session: ['core'],
  service: ['session', 'core'],
  routing: ['service', 'session', 'core'],
  templates: ['service', 'session', 'core'],
  testing: ['service', 'session', 'core'],
  classic: ['templates', 'service', 'session', 'core'],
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
const NOT_IN_CORE = [...NOWHERE, '@ember/(routing|helper|component)'];

/** @type {import('eslint').Linter.Config[]} */
export const importDirection = [
  {
    files: [
      'addon/*.ts',
      'addon/{helpers,instance-initializers,services}/*.ts',
    ],
    ignores: ['addon/classic.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '/classic[/.]' }] },
      ],
    },
  },
  ...Object.entries(MAY_IMPORT).map(([folder, others]) =>
    restrict(
      `addon/${folder}/**`,
      [...others, 'ember'].map((other) => `${other}/`),
      folder === 'core' ? NOT_IN_CORE : NOWHERE,
    ),
  ),
  restrict(
    'addon/classic/helpers/*',
    ['check-helper', '\\.\\./core/'],
    NOWHERE,
  ),
  restrict(
    'addon/core/ability.ts',
    ['ember/', 'classic/bridge\\.ts$'],
    NOT_IN_CORE,
  ),
];
