// Where abilities come from.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { singularize } from 'ember-inflector';
import { ability, describeApp } from '../support/checked-project.mjs';
import { addonFiles, manifest } from '../support/generator-project.mjs';

const EDIT = ability('canEdit = true;');
/** Passes only if the ability is found, and is known whole. */
const known = (...names) =>
  names
    .map(
      (name) => `{{can 'edit ${name}'}} {{can «unknown-rule»'edti ${name}'}}\n`,
    )
    .join('');
const missing = (name) => `{{can «unknown-ability»'edit ${name}'}}\n`;

describeApp('classes', {
  'app/utils/base.ts': `import { Ability } from 'ember-abilities';
    export abstract class Base<T> extends Ability<T> { get canEdit(): boolean { return true; } }`,
  'app/utils/index.ts': "export * from './base.ts';",
  'app/abilities/heir.ts': `import { Base } from 'my-app/utils';
    class Heir extends Base<string> {}
    export { Heir as default };`,
  'app/abilities/again.js': "export { default } from './heir';",
  'app/abilities/admin/user-group.js': EDIT,
  'app/mixins/editable.js': `import Mixin from '@ember/object/mixin';
    export default Mixin.create({ canEdit: true });`,
  'app/abilities/mixed.js': `import { Ability } from 'ember-can';
    import Editable from '../mixins/editable';
    export default Ability.extend(Editable, {});`,
  'app/abilities/tagged.js': `import classic from 'ember-classic-decorator';
    ${ability('@or("a", "b") canEdit;', 'ember-can').replace('export', '@classic export')}`,
  'app/abilities/set.js': ability(
    'constructor() { super(); this.canEdit = true; }',
  ),
  'app/abilities/circle.js': "export { default } from './circle';",
  'app/instance-initializers/late.js': `import Heir from '../abilities/heir';
    export function initialize(owner) { owner.register('ability:late', Heir); }`,
  'app/templates/a.hbs':
    known(
      'heir',
      'again',
      'admin/user-groups',
      'admin.userGroup',
      'mixed',
      'tagged',
      'set',
      'late',
    ) +
    "{{can 'edit circle'}} {{can «unknown-rule»'canEdit mixed'}}" +
    missing('user-group') +
    missing('fake'),
  'tests/unit/fake-test.js': `import { Ability } from 'ember-can';
    this.owner.register('ability:fake', Ability.extend({ canEdit: true }));
    this.owner.lookup('service:can').can('edit fake');`,
});

describeApp('pods', {
  'config/environment.js':
    "module.exports = () => ({ modulePrefix: 'my-app', podModulePrefix: 'my-app/pods' });",
  'app/pods/post/ability.js': EDIT,
  'app/pods/sales/report/ability.js': EDIT,
  'app/abilities/poll.js': EDIT,
  'app/pods/post/template.hbs':
    known('post', 'sales/report', 'poll') + missing('report'),
});

describeApp('addons and engines', {
  'package.json': manifest({
    devDependencies: { one: '*', '@org/two': '*' },
    'ember-addon': { paths: ['lib/own', 'lib/shop'] },
  }),
  ...addonFiles('lib/own', 'own'),
  'lib/own/addon/abilities/note.js': EDIT,
  'lib/own/app/abilities/note.js':
    "export { default } from 'own/abilities/note';",
  'lib/own/addon/components/a.hbs': known('note', 'post'),

  ...addonFiles('lib/shop', 'shop', {
    keywords: ['ember-addon', 'ember-engine'],
  }),
  'lib/shop/addon/abilities/cart.js': EDIT,
  'lib/shop/addon/routes.js': `import buildRoutes from 'ember-engines/routes';
    export default buildRoutes(function () { this.route('cart'); });`,
  'lib/shop/addon/templates/a.hbs': `${known('cart', 'post')}{{can-visit 'cart'}} {{can-visit «unknown-route»'crat'}}`,

  ...addonFiles('node_modules/one', 'one', {
    dependencies: { 'ember-can': '*' },
  }),
  'node_modules/one/app/abilities/file.js': ability(
    'canEdit = true; canIdle = true;',
  ),
  'node_modules/one/app/abilities/post.js': ability('canEdti = true;'),
  'node_modules/one/addon/components/a.hbs':
    "{{can 'share post'}} {{can 'edti file'}}",

  ...addonFiles('node_modules/@org/two', '@org/two', {
    exports: { './*': './dist/*.js' },
    'ember-addon': {
      version: 2,
      'app-js': { './abilities/tag.js': './dist/_app_/abilities/tag.js' },
    },
  }),
  'node_modules/@org/two/dist/_app_/abilities/tag.js':
    "export { default } from '@org/two/abilities/tag';",
  'node_modules/@org/two/dist/abilities/tag.js': `import { Ability } from 'ember-abilities';
    import { g, i } from 'decorator-transforms/runtime';
    class Tag extends Ability { static { g(this.prototype, 'canEdit', [tracked]); } #canEdit = (i(this, 'canEdit'), void 0); }
    export { Tag as default };`,

  'app/abilities/post.js': ability('canEdit = true; canShare = true;'),
  'app/router.js': "Router.map(function () { this.mount('shop'); });",
  'app/templates/a.hbs': `${known('note', 'file', 'tag', 'post')}${missing('cart')}
    {{can-visit 'shop.cart'}} {{can-visit «unknown-route»'shop.crat'}}`,
});

describeApp('an addon by itself', {
  'package.json': manifest({ name: 'blog', keywords: ['ember-addon'] }),
  'addon/abilities/post.js': ability('canEdit = true; canIdle = true;'),
  'app/abilities/post.js': "export { default } from 'blog/abilities/post';",
  'addon/components/a.hbs': `${known('post')}{{can 'edit account'}} {{can-visit 'login'}}`,
});

describeApp('a workspace that is not installed', {
  '../pnpm-workspace.yaml': 'packages: ["*"]',
  'package.json': manifest({ devDependencies: { api: 'workspace:*' } }),
  ...addonFiles('../api', 'api'),
  '../api/addon/abilities/model.js': EDIT,
  '../api/app/abilities/model.js':
    "export { default } from 'api/abilities/model';",
  'app/abilities/user.js':
    "import Model from 'api/abilities/model';\nexport default class extends Model {}",
  'app/templates/a.hbs': known('model', 'user') + missing('role'),
});

describeApp('a workspace package that is missing', {
  'package.json': manifest({ devDependencies: { api: 'workspace:*' } }),
  'app/abilities/post.js': EDIT,
  'app/templates/a.hbs': `${known('post')}{{can 'edit model'}}`,
});

describeApp("the app's inflections", {
  'app/initializers/plurals.js': `import Inflector from 'ember-inflector';
    const { inflector } = Inflector;
    inflector.irregular('quota', 'quotas');
    inflector.uncountable('sms');
    inflector.singular(/(kind)eren$/, '$1');`,
  'app/abilities/quota.js': EDIT,
  'app/abilities/sm.js': ability(''),
  'app/abilities/kind.js': EDIT,
  'app/templates/a.hbs': known('quotas', 'kinderen') + missing('sms'),
});

describeApp('inflections that code builds', {
  'app/initializers/plurals.js':
    'for (const pair of pairs) Inflector.inflector.irregular(...pair);',
  'app/abilities/kind.js': ability(''),
  'app/templates/a.hbs': "{{can 'edit kinderen'}}",
});

const PLURALS =
  `people salespeople children categories statuses analyses indices matrices wolves knives
  quizzes mice oxen data news movies buses shoes series admin/sheep user-aliases crises moves`.split(
    /\s+/,
  );

describeApp(
  "ember-inflector's own singulars",
  {
    ...Object.fromEntries(
      PLURALS.map((word) => [`app/abilities/${singularize(word)}.js`, EDIT]),
    ),
    'app/templates/a.hbs': known(...PLURALS),
  },
  {
    more: (result) =>
      test('are all found', () =>
        assert.equal(result.findings.length, PLURALS.length)),
  },
);
