// The findings other than an unknown name.

import { ability, describeApp } from '../support/checked-project.mjs';

const ask = (name, ...rules) =>
  rules.map((rule) => `{{can '${rule} ${name}'}}`).join('');
const NOW = '«async-asked-now»';
const TRUE = '«rule-not-called»';

describeApp('async-asked-now', {
  'app/abilities/post.js': `import { RemoteAbility } from 'ember-abilities/remote';
    export default class extends RemoteAbility {
      async canPublish() {}
      canEdit() { return this.ask('edit'); }
      canMove() { return this.isMine && this.allowsAsync('edit post'); }
      get canShare() { return this.model.blog.then(Boolean); }
      get canRead() { return this.count() === 1; }
      async count() {}
      canPin() { return this.allows(${NOW}'edit post'); }
    }`,
  'app/abilities/poll.js': ability(
    'canVote() { return this.ask(); } ask() { return true; }',
  ),
  'app/abilities/club.js': ability(
    'async before() {} canJoin = true;',
    'ember-can',
  ),
  'app/abilities/team.js': ability('async before() {} canJoin = true;'),
  'app/components/a.js': `import { service } from '@ember/service';
    export default class { @service can; async a() {
      this.can.can(${NOW}'publish post');
      this.can.cannot(${NOW}'edit post');
      this.can.filter(${NOW}'move posts', []);
      this.can.permittedFields(${NOW}'share post', null, []);
      this.can.can(${NOW}'join team');
      use(this.can.can('join club'));
      use(this.can.can('read post'));
      use(this.can.can('vote poll'));
      use(this.can.canAsync('publish post'));
      use(this.can.authorize('publish post'));
      use(this.can.explain('publish post'));
      use(this.can.filterAsync('publish post', []));
      use(this.can.permittedFieldsAsync('publish post', null, []));
    } }`,
  'app/components/a.hbs': ask('post', 'publish', 'pin'),
  'tests/unit/a-test.js': "test('a', (assert) => assert.can('publish post'));",
});

describeApp('rule-not-called', {
  'app/abilities/post.js': `import { RemoteAbility } from 'ember-abilities/remote';
    import { and } from '@ember/object/computed';
    export default class extends RemoteAbility {
      canWrite() { return false; }
      async canPublish() { return false; }
      get canShare() { return this.canPublish(); }
      get canRead() { return true; }

      get canA() { return ${TRUE}this.canWrite && this.canRead; }
      canB() { return ${TRUE}this.canWrite; }
      get canC() { if (!${TRUE}this.canPublish()) return false; return true; }
      get canD() { return ${TRUE}this.canShare ? 1 : 0; }
      async canE() { return ${TRUE}this.ask('a') || this.«not-awaited»allowsAsync('read post') || false; }
      async canF() { return !(await ${TRUE}this.canWrite); }
      @and(${TRUE}'canWrite', 'canRead') canG;

      get canH() { return this.canRead && this.canWrite(); }
      async canI() { return (await this.canPublish()) && (await this.canShare) && this.ask('a'); }
      // The function that a getter gives is called.
      get canJ() { return this.canWrite; }
      get canK() { return this.canWrite && this.canWrite(); }
      get canM() { return this.canWrite ? this.canWrite() : false; }
      get canL() { return this.model.canWrite && this.items.some(this.canWrite, this); }
    }`,
  'app/abilities/base.js': ability(
    'get canEdit() { return «rule-not-called»this.canWrite && true; }',
  ),
  'app/abilities/page.js': `import Base from './base';
    export default class extends Base { canWrite() {} }`,
  'app/components/other.js':
    'export default class extends Component { canA() {} get b() { return !this.canA; } }',
  'app/templates/a.hbs': ask('post', ...'abcdefghijklm') + ask('page', 'edit'),
});

const NO = '«unknown-route»';
const ROUTER = (map) => `import EmberRouter from '@ember/routing/router';
  export default class Router extends EmberRouter {}
  Router.map(function () { ${map} });`;

describeApp('unknown-route', {
  'app/abilities/post.js': ability('canEdit = true;'),
  'app/router.js': ROUTER(`this.route('login');
    this.route('posts', { path: '/p' }, function () {
      this.route('edit');
      this.route('tags', { resetNamespace: true }, function () { this.route('new'); });
    });
    this.mount('shop', { as: 'store' });`),
  'app/templates/a.hbs': `${'index application login posts.index posts.edit tags.new store.cart'
    .split(' ')
    .map((name) => `{{can-visit '${name}'}}`)
    .join('')}
    {{can-visit ${NO}'post'}} {{can-visit ${NO}'posts.tags'}} {{can-visit @route}}`,
  'app/routes/a.gjs': `import { authorize, canVisit } from 'ember-abilities';
    import { service } from '@ember/service';
    @authorize('edit post', { redirectTo: ${NO}'logn' })
    @authorize('edit post', { redirectTo: 'login' })
    @authorize('edit post', { redirectTo: '/anywhere' })
    export default class {
      @service can;
      a(transition) {
        use(this.can.guard(transition, 'edit post', { redirectTo: ${NO}'logn' }));
        use(this.can.canVisit(${NO}'logn'));
      }
      <template>{{canVisit ${NO}'logn'}}</template>
    }`,
});

describeApp('a map that code adds to', {
  'app/abilities/post.js': ability(''),
  'app/router.js': ROUTER("this.route('login'); docsRoutes(this);"),
  'app/templates/a.hbs': "{{can-visit 'docs'}}",
});

const UNUSED = '«unused-rule»';

describeApp('unused-rule', {
  'app/utils/base.js': ability(`canShared = true; ${UNUSED}canNever = true;`),
  'app/abilities/post.js': `import Base from '../utils/base';
    import { alias } from '@ember/object/computed';
    export default class extends Base {
      get canEdit() { return this.canWrite && this.get('canSee'); }
      canWrite = true;
      canSee = true;
      @alias('canAliased') canRead;
      canAliased = true;
      canHeld = true;
      canPassed = true;
      
      ${UNUSED}canLoop() { return this.canLoop(); }
      ${UNUSED}canVote = true;
      // ember-abilities-ignore
      canLater = true;
      cancel() {}
    }`,
  'app/abilities/poll.js': `import Base from '../utils/base';
    export default class extends Base { canVote = true; ${UNUSED}canHeld = true; ${UNUSED}canTested = true; }`,
  'app/components/a.js': `import { ability } from 'ember-abilities';
    export default class { @ability('post') rules; }`,
  'app/components/a.hbs': `${ask('post', 'edit', 'read')}${ask('poll', 'shared', 'vote')}
    {{this.rules.canHeld}} <B @rules={{this.rules}} />`,
  'app/components/b.hbs': '{{@rules.canPassed}}',
  'tests/unit/a-test.js': "this.owner.lookup('ability:poll').canTested;",
});

describeApp('strings that come from data', {
  'app/abilities/post.js': ability('canEdit = true;'),
  'app/templates/a.hbs': '{{#each @menu as |item|}}{{can item.needs}}{{/each}}',
});

describeApp(
  'a file that may hold checks, and cannot be read',
  {
    'app/abilities/post.js': ability('canEdit = true;'),
    'app/templates/a.hbs': "{{#if (can 'edit post')}}",
  },
  { skipped: ['app/templates/a.hbs'] },
);
