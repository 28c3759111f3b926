// The ways to ask, and what only looks like one.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ability, describeApp } from '../support/checked-project.mjs';

const POST = { 'app/abilities/post.js': ability('canEdit = true;') };
const BAD = "«unknown-rule»'edti post'";
const SERVICE = "import { service } from '@ember/service';";

describeApp('templates', {
  ...POST,
  'app/templates/helpers.hbs': `{{can ${BAD}}} {{#if (cannot ${BAD} @post)}}{{/if}}
    <A @b={{explain ${BAD}}} class="a {{if (can «unknown-ability»"edit psot") 'b'}}" {{on 'a' (if (can ${BAD}) this.a)}} />
    {{~can
      ${BAD}~}}`,
  'app/templates/grammar.hbs': `{{can 'edit post'}} {{can 'edit posts'}} {{can ' edit  in Post '}}
    {{can 'canEdit post'}} {{can «unknown-rule»'post'}} {{can «unknown-rule»''}}`,
  'app/templates/arms.hbs': `{{can (if @a ${BAD} (unless @b 'edit post' ${BAD}))}}
    {{can «unknown-rule»(concat 'edti' ' post')}}`,
  'app/templates/not-ours.hbs': `{{#each @a as |can|}}{{can 'edti post'}}{{else}}{{can ${BAD}}}{{/each}}
    <A @b={{can ${BAD}}} as |can|>{{can 'edti post'}}</A>
    {{this.can 'edti post'}} {{@can 'edti post'}} {{tin.can 'edti post'}} {{t 'edti post'}}
    {{! {{can 'edti post' }} <!-- {{can 'edti post'}} --> (can 'edti post')`,
  'app/components/renamed.gts': `import { can as may, cannot } from 'ember-abilities';
    import * as all from 'ember-abilities';
    import why from 'ember-abilities/helpers/explain';
    const EDIT = 'edti post' as const;
    // 😀 é
    export const A = <template>😀 {{may ${BAD}}} {{all.can ${BAD}}}</template>;
    export default class B<T> {
      <template>
        {{cannot «unknown-rule»EDIT}} {{why ${BAD}}}
        {{#let @a as |may|}}{{may 'edti post'}}{{/let}}
      </template>
    }`,
  'app/components/other.gjs': `import { can } from 'tins';
    const cannot = () => {};
    <template>{{can 'edti post'}} {{cannot 'edti post'}}</template>`,
  'app/components/old.gjs': `import can from 'ember-can/helpers/can';
    <template>{{can ${BAD}}}</template>`,
  'tests/integration/inline-test.js': `import { hbs } from 'ember-cli-htmlbars';
    render(hbs\`
      {{can ${BAD}}}\`);
    render(other\`{{can 'edti post'}}\`);`,
});

describeApp('code', {
  ...POST,
  'app/router.js': `import EmberRouter from '@ember/routing/router';
    export default class Router extends EmberRouter {}
    Router.map(function () {});`,
  'app/components/methods.js': `${SERVICE}
    export default class {
      @service can;
      a(transition) {
        ${'can cannot canAsync authorize explain filter filterAsync permittedFields permittedFieldsAsync'
          .split(' ')
          .map((method) => `this.can.${method}(${BAD}, []);`)
          .join('\n')}
        this.can.guard(transition, ${BAD});
        this.can.valueFor('edti', «unknown-rule»'post');
        this.can.abilityFor(«unknown-ability»'posts');
        use(this.can?.can?.(this.b ? 'edit post' : ${BAD}));
        this.can['can'](«unknown-rule»\`edti post\`);
      }
    }`,
  'app/components/names.ts': `import { inject as use } from '@ember/service';
    import type { CanService } from 'ember-abilities';
    export default class Names {
      @use('abilities') declare readonly auth: CanService;
      @use('can') private rights!: CanService;
      get alias() { return this.auth; }
      a() {
        const { auth, rights: other } = this;
        const copy = this.rights as CanService;
        return [auth.can(${BAD}), other.can(${BAD}), copy!.can(${BAD})].map(() => this.alias.can(${BAD}));
      }
    }
    export const typed = (it: CanService) => it.can(${BAD});`,
  ...Object.fromEntries(
    ['filter(', 'guard(transition, '].map((call) => [
      `app/components/heir-${call.slice(0, 5)}.js`,
      `import Names from 'my-app/components/names';
      export default class extends Names { a() { this.auth.${call}${BAD}, []); } }`,
    ]),
  ),
  'app/components/classic.js': `${SERVICE}
    import { CanMixin } from 'ember-can';
    export const A = Component.extend({
      auth: service('can'),
      a: computed(function () { return this.get('auth').can(${BAD}); }),
      b() { return get(this, 'auth').cannot(${BAD}); },
    });
    export const B = Route.extend(CanMixin, { a() { return this.can(${BAD}); } });`,
  'app/components/not-ours.js': `${SERVICE}
    export default class {
      @service('tins') can;
      @service session;
      a(abilities) {
        this.can.can('edti post');
        this.session.authorize('edti post');
        abilities.can('edti post');
        this.list.filter('edti post', 1);
        this.allows('edti post');
      }
    }
    class Two { @service abilities; a() { return function () { this.abilities.can('edti post'); }; } }`,
  'app/components/held.js': `import { ability } from 'ember-abilities';
    export default class {
      @ability('post') post;
      @ability(«unknown-ability»'psot') other;
      get a() { return this.post.canEdit && this.post.«unknown-rule»canEdti && this.other.canEdit; }
    }`,
  'app/components/held.hbs':
    '{{this.post.canEdit}} {{«unknown-rule»this.post.canEdti}} {{@post.canEdti}}',
  'app/routes/edit.js': `import { authorize as needs } from 'ember-abilities';
    @needs(${BAD}, { on: 'model' })
    export default class extends Route {}`,
  'app/abilities/comment.js': ability(`async canEdit() {
    return this.allows(${BAD}) || this.allowsAsync(${BAD});
  }`),
  'app/abilities/own.js': ability(`allows() {}
    get canEdit() { return this.allows('edti post'); }`),
  'tests/unit/post-test.js': `import { allow, deny as no } from 'ember-abilities/test-support';
    module('a', function (hooks) {
      let early;
      hooks.beforeEach(function () {
        this.auth = this.owner.lookup('service:can');
        early = this.owner.lookup('service:abilities');
      });
      test('b', function (assert) {
        allow(${BAD});
        no(${BAD}, 'a reason');
        assert.can('edit comment');
        assert.can('edit own');
        assert.cannot(${BAD});
        this.auth.can(${BAD});
        early.can(${BAD});
      });
    });`,
  'app/components/ignored.js': `${SERVICE}
    export default class { @service can; a() {
      // ember-abilities-ignore: the server adds it
      this.can.can('edti post');
      this.can.can(${BAD});
      this.can.can('edti post'); // ember-abilities-ignore
      this.can.can(${BAD});
    } }`,
  'app/components/ignored.hbs': `{{! ember-abilities-ignore }}
    {{can 'edti post'}}
    {{can ${BAD}}}
    {{can 'edti post'}} {{!-- ember-abilities-ignore --}}
    {{can ${BAD}}}`,
  'app/components/redeclared.ts': `import type { Thing } from './thing';
    import { authorize } from 'ember-abilities';
    interface Both {}
    class Both {}
    type Pair = 1;
    const Pair = 1;
    function over(a: string): void;
    function over(a: unknown) {}
    namespace over {}
    enum Kind { A }
    declare module 'other' { const Thing: 1; class Both {} }
    @authorize(${BAD})
    export default abstract class A { abstract b(): void; [key: string]: unknown }`,
});

describeApp('helpers under the app’s own names', {
  ...POST,
  'app/helpers/may.js': "export { default } from 'ember-can/helpers/can';",
  'app/helpers/cannot.js': 'export default function () {}',
  'app/utils/gates.js': "export { authorize as gate } from 'ember-abilities';",
  'app/utils/index.js': "export * from './gates';",
  'app/templates/a.hbs': `{{may 'edit post'}} {{may ${BAD}}}`,
  'app/templates/b.hbs': "{{cannot 'edti post'}}",
  'app/routes/a.js': `import { gate } from '../utils';\n@gate(${BAD}) export default class {}`,
});

describeApp(
  'what the source does not tell',
  {
    'app/abilities/post.js': ability(
      'canEdit = true; canReadDraft = true; «unused-rule»canWrite = true;',
    ),
    'app/abilities/fallback.js': ability('fallback() {} canRest = true;'),
    'app/abilities/unknown.js': ability('unknownProperty() {}', 'ember-can'),
    'app/abilities/parsed.js': ability('parseProperty(name) { return name; }'),
    'app/abilities/foreign.js':
      "import Base from 'missing';\nexport default class extends Base {}",
    'app/abilities/made.js': 'export default makeAbility();',
    'app/abilities/spread.js':
      "import { Ability } from 'ember-can';\nexport default Ability.extend({ ...rules });",
    'app/abilities/built.js': ability(
      'constructor() { super(); for (const a of b) this[a] = true; }',
    ),
    'app/abilities/decorated.js': ability('').replace('export', '@crud export'),
    'app/templates/a.hbs': `${'fallback unknown parsed foreign made spread built decorated'
      .split(' ')
      .map((name) => `{{can 'edti ${name}'}}`)
      .join('')}
      {{can (concat 'edit ' @name)}} {{can (concat 'read ' @kind ' post')}}`,
  },
  {
    more: (result) =>
      test('is counted', () => {
        assert.match(
          result.summary,
          /Checked 0 strings .* Could not check 10 strings\./,
        );
      }),
  },
);

describeApp(
  'a service with its own parse',
  {
    'app/abilities/post.js': ability('canEdit = true;'),
    'app/services/abilities.js': `import Service from 'ember-can/services/abilities';
      export default class extends Service { parse(string) {} }`,
    'app/templates/a.hbs': "{{can 'post:edit'}}",
  },
  {
    more: (result) =>
      test('is given as the reason', () => {
        assert.match(
          result.summary,
          /Could not check 1 string, as the app's own service/,
        );
      }),
  },
);

const ASK_PARSED = 'return this.valueFor(propertyName, abilityName);';

for (const [method, isChecked] of [
  ['can(...args) { return this.isAdmin || super.can(...args); }', true],
  ['can(string) { log(string); return super.can(...arguments); }', true],
  [
    `can(it) { return this.#ask(1, it); }
    async #ask(_, it) { const { propertyName, abilityName } = this.parse(it); ${ASK_PARSED} }`,
    true,
  ],
  ['can() { return true; }', false],
  [
    "can(string) { return string === 'edti post' || super.can(string); }",
    false,
  ],
  ['can(string) { string = fix(string); return super.can(string); }', false],
  [
    `can(it) { let { propertyName, abilityName } = this.parse(it); propertyName = 'edit'; ${ASK_PARSED} }`,
    false,
  ],
]) {
  describeApp(`a service with ${method}`, {
    'app/abilities/post.js': ability('async canEdit() {}'),
    'app/services/abilities.js': `import Service from 'ember-can/services/abilities';
      export default class extends Service { ${method} }`,
    'app/a.js': `const can = owner.lookup('service:can');
      use(can.can('edit post'));
      use(can.can(${isChecked ? BAD : "'edti post'"}));`,
  });
}
