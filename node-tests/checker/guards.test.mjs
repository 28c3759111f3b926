// Lists, rules over all routes, and the options of a guard.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ability, describeApp } from '../support/checked-project.mjs';
import { addonFiles, manifest } from '../support/generator-project.mjs';

const BAD = "«unknown-rule»'edti post'";
const NO = '«unknown-route»';
const ROUTER = `Router.map(function () {
  this.route('terms');
  this.route('project', function () {
    this.route('members', function () { this.route('edit'); });
    this.route('board', { resetNamespace: true }, function () {});
    this.mount('shop');
  });
});`;

/** A route with one guard for each set of options. */
const route = (...options) => `import { authorize } from 'ember-abilities';
  ${options.map((it) => `@authorize('edit post', { ${it} })`).join('\n')}
  export default class extends Route {}`;

describeApp('can-filter, protectRoutes and canVisitAsync', {
  'app/router.js': ROUTER,
  'app/abilities/post.js': ability(`async canList() {} canSort = true;
    canEnter() { return this.deny('no entry', { plan: 'pro' }); }`),
  'app/templates/good.hbs': "{{#each (can-filter 'list posts' @all)}}{{/each}}",
  'app/templates/bad.hbs': `{{#each (can-filter ${BAD} @all)}}{{/each}}`,
  'app/components/a.gjs': `import { canFilter } from 'ember-abilities';
    import only from 'ember-abilities/helpers/can-filter';
    <template>{{canFilter ${BAD} @all}} {{only ${BAD} @all}} {{only 'sort posts' @all}}</template>`,
  'app/routes/application.js': `import { service } from '@ember/service';
    export default class { @service can; beforeModel(transition) {
      this.can.protectRoutes(transition);
      this.can.protectRoutes(transition, 'enter post', { redirectTo: 'terms' });
      this.can.protectRoutes(transition, ${BAD}, { redirectTo: ${NO}'trems' });
      this.can.protectRoutes(transition, 'enter post', { ...this.shared, redirectTo: ${NO}'trems' });
      this.can.protectRoutes(transition, 'enter post', { redirectTo: 'trems', ...this.shared });
      this.other.protectRoutes(transition, 'edti post', { redirectTo: 'trems' });
    } }`,
  'app/routes/index.js': `import { service } from '@ember/service';
    export default class { @service can; async redirect() {
      use(await this.can.canVisitAsync('project.members', 1));
      use(await this.can.canVisitAsync(${NO}'project.member', 1));
    } }`,
});

describeApp(
  'modelFor',
  {
    'package.json': manifest({ 'ember-addon': { paths: ['lib/shop'] } }),
    'app/router.js': ROUTER,
    'app/abilities/post.js': ability('canEdit = true;'),
    'app/routes/project/members/edit.js': route(
      "modelFor: 'project', live: false",
      "modelFor: 'project.members'",
      "modelFor: 'application'",
      "modelFor: undefined, on: 'model'",
      `modelFor: ${NO}'porject'`,
      `modelFor: ${NO}'members'`,
      `modelFor: ${NO}'terms'`,
      `modelFor: ${NO}'project.members.edit'`,
      `modelFor: «invalid-option»'project', on: 'model'`,
    ),
    'app/routes/project/index.js': route(
      "modelFor: 'project'",
      `modelFor: ${NO}'project.members'`,
    ),
    'app/routes/board/index.ts': route("modelFor: 'project'"),
    'app/routes/application.js': route(`modelFor: ${NO}'application'`),
    'app/terms/route.js': route(`modelFor: ${NO}'project'`),
    // Which routes extend it is not known, so any route's name passes.
    'app/routes/base.js': route("modelFor: 'project'", `modelFor: ${NO}'x'`),

    ...addonFiles('lib/shop', 'shop', {
      keywords: ['ember-addon', 'ember-engine'],
    }),
    'lib/shop/addon/routes.js': `import buildRoutes from 'ember-engines/routes';
      export default buildRoutes(function () { this.route('cart', function () { this.route('pay'); }); });`,
    'lib/shop/addon/routes/cart/pay.js': route(
      "modelFor: 'cart', redirectTo: 'cart'",
      "modelFor: 'application', redirectTo: 'terms'",
      "redirectTo: 'project.shop.cart'",
      `modelFor: ${NO}'project', redirectTo: ${NO}'pay'`,
    ),
  },
  {
    more: (result) =>
      test('an error names the parents', () => {
        const { message } = result.findings.find((it) =>
          it.message.includes('porject'),
        );
        assert.equal(
          message,
          '"porject" is not a parent of the route project.members.edit. Did you mean "project"? Its parents: application, project, project.members.',
        );
      }),
  },
);
