/** The consumer apps, each with its plan in plans/. The slowest come first, so that two at a time finish together. */
export const apps = [
  'guide',
  'ember-6-engines',
  'ember-5-migrated',
  'ember-4-migrated',
  'ember-4-typescript',
  'authenticators',
  'ember-4-pods',
  'ember-7-vite',
  'ember-7-strict',
  'node-server',
];
