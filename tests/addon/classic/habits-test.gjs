import Component, { setComponentTemplate } from '@ember/component';
import EmberObject, { computed as emberComputed } from '@ember/object';
import { alias, and, not, or } from '@ember/object/computed';
import Service, { service } from '@ember/service';
import { render, settled } from '@ember/test-helpers';
import {
  Box,
  createApp,
  PlainSession,
  setupRenderingApp,
} from 'dummy/tests/helpers/app';
import { deferred, pause } from 'dummy/tests/helpers/async';
import { can, Ability as NativeAbility } from 'ember-abilities';
import {
  Ability,
  CanHelper,
  CanMixin,
  CannotHelper,
  CanService,
  computed,
  extendResolver,
} from 'ember-abilities/classic';
import { hbs } from 'ember-cli-htmlbars';
import Resolver from 'ember-resolver';
import { module, test } from 'qunit';

const PostAbility = Ability.extend({
  session: service(),
  user: alias('session.currentUser'),
  isAdmin: alias('user.isAdmin'),
  isMine: emberComputed('user.id', 'model.authorId', function () {
    return this.get('user.id') === this.get('model.authorId');
  }),
  isOpen: not('model.isLocked'),
  isEditor: or('isAdmin', 'isMine'),
  canEdit: and('isEditor', 'isOpen'),
  canWrite: alias('project.isOpen'),

  canPublish(answer) {
    return answer();
  },
});

module('classic: the habits of ember-can apps', function (hooks) {
  setupRenderingApp(hooks, {
    'abilities/post': PostAbility,
    'services/session': PlainSession,
    'services/token': Service,
  });

  hooks.beforeEach(function () {
    this.session.currentUser = { id: 1 };
  });

  test('.extend, computed macros and this.get, following changes', async function (assert) {
    const post = EmberObject.create({ authorId: 1, isLocked: false });
    await render(<template>{{can "edit post" post}}</template>);
    assert.dom().hasText('true');

    post.set('isLocked', true);
    await settled();
    assert.dom().hasText('false');
  });

  test('a native subclass with classic methods, as under @classic', function (assert) {
    this.define(
      'page',
      class extends Ability {
        init(...args) {
          super.init(...args);
          this.set('snapshot', this.model.id);
        }

        get canEdit() {
          return this.get('snapshot') === 1;
        }
      },
    );
    assert.deepEqual(
      [
        this.can.can('edit page', { id: 1 }),
        this.can.can('edit page', { id: 2 }),
      ],
      [true, false],
    );
  });

  test('lookup, factoryFor().create() and set, with a fake service registered afterwards', function (assert) {
    this.define(
      'page',
      Ability.extend({
        token: service(),
        canRun: alias('token.isManager'),
        canSee: alias('model'),
      }),
    );
    const ability = this.owner.lookup('ability:page');
    this.owner.register('service:token', Service.extend({ isManager: true }));
    assert.true(ability.canRun);

    const made = this.owner.factoryFor('ability:page').create({ model: false });
    made.set('model', true);
    assert.true(made.get('canSee'));
  });

  test('there is no member that ember-can lacks, so an undeclared user is nobody', function (assert) {
    this.define(
      'page',
      class extends Ability {
        get canEdit() {
          return this.user?.id === 1;
        }
      },
    );
    assert.false(this.can.can('edit page'));
    assert.deepEqual(Reflect.ownKeys(Ability.prototype).sort(), [
      'constructor',
      'getAbility',
      'parseProperty',
    ]);
    assert.strictEqual(Object.getPrototypeOf(Ability), EmberObject);
  });

  test.each(
    "an app's own member named",
    [
      'user',
      'session',
      'can',
      'abilities',
      'permissions',
      'currentUser',
      'before',
      'fallback',
      'deny',
    ],
    function (assert, name) {
      this.define(
        'page',
        Ability.extend({
          [name]: 'mine',
          canSee() {
            return this[name] === 'mine';
          },
        }),
      );
      assert.true(this.can.can('see page'));
      assert.false(this.can.can('see page', null, { [name]: 'given' }));
    },
  );

  test.each(
    "a service's own member named",
    ['user', 'session', 'permissions', 'roles', 'currentUser'],
    function (assert, name) {
      this.owner.register(
        'service:abilities',
        CanService.extend({ [name]: service('session') }),
      );
      assert.strictEqual(this.can[name], this.session);
      assert.true(this.can.can('edit post', { authorId: 1 }));
    },
  );

  test('parseProperty with side effects runs once, and may answer with one member for all', function (assert) {
    this.define(
      'dynamic',
      class extends Ability {
        parseProperty(string) {
          assert.step(string);
          this.wanted = string;
          return 'can';
        }

        get can() {
          return this.wanted === 'fleet create order';
        }
      },
    );
    this.owner.register(
      'service:abilities',
      class extends CanService {
        parse(string) {
          return { abilityName: 'dynamic', propertyName: string };
        }
      },
    );

    assert.true(this.can.can('fleet create order'));
    assert.false(this.can.can('fleet delete order'));
    assert.verifySteps(['fleet create order', 'fleet delete order']);
  });

  test('parseProperty may answer with a path, but not into a prototype', function (assert) {
    this.define(
      'page',
      Ability.extend({ parseProperty: (name) => `model.${name}` }),
    );
    assert.true(this.can.can('edit page', { edit: true }));
    assert.false(this.can.can('constructor page', {}));
    assert.false(this.can.can('toString page', {}));
  });

  test('a missing rule is false with one warning, and unknownProperty answers', function (assert) {
    assert.false(this.can.can('edti post'));
    assert.true(this.can.cannot('edti post'));
    assert.strictEqual(
      this.logged.filter((line) => line.includes('Did you mean "edit post"'))
        .length,
      1,
    );

    this.define(
      'page',
      Ability.extend({
        unknownProperty: (key) => key === 'canFly' || undefined,
      }),
    );
    assert.deepEqual(
      [this.can.can('fly page'), this.can.can('swim page')],
      [true, false],
    );
  });

  test.each(
    'an attribute may not replace',
    [
      'canEdit',
      'canPublish',
      'canInvent',
      'getAbility',
      'init',
      'unknownProperty',
      '__proto__',
    ],
    function (assert, key) {
      assert.throws(
        () => this.can.can('invent post', null, { [key]: () => true }),
        /would replace/,
      );
    },
  );

  test('a rule that is a field cannot be replaced, but a new can-name is plain data', function (assert) {
    this.define(
      'page',
      class extends Ability {
        canRead = false;
        get canEdit() {
          return this.canRead || this.canOverride;
        }
      },
    );
    assert.throws(
      () => this.can.can('edit page', null, { canRead: true }),
      /would replace/,
    );
    assert.true(this.can.can('edit page', null, { canOverride: true }));
  });

  test('an ability is destroyed after its check, and after its promise', async function (assert) {
    const answer = deferred();
    this.define(
      'page',
      PostAbility.extend({
        willDestroy() {
          assert.step('destroyed');
        },
      }),
    );
    this.can.can('write page');
    await settled();
    assert.verifySteps(['destroyed']);

    const allowed = this.can.canAsync('publish page', () => answer.promise);
    await pause();
    assert.verifySteps([]);
    answer.resolve(false);
    assert.false(await allowed);
    await settled();
    assert.verifySteps(['destroyed']);
  });

  test('abilityFor works from inside a rule, across both kinds, and throws for an unknown name', function (assert) {
    this.define(
      'tag',
      class extends NativeAbility {
        canUse = this.model === 'open';
      },
    );
    this.define(
      'page',
      Ability.extend({
        abilities: service(),
        canTag(name) {
          return this.abilities.abilityFor(name, 'open').canUse;
        },
      }),
    );
    assert.true(this.can.can('tag page', 'tag'));
    assert.throws(
      () => this.can.can('tag page', 'label'),
      /needs the label ability/,
    );
  });

  test('a helper subclass has super.compute, this.abilities, its constructor, recompute and willDestroy', async function (assert) {
    let authorId = 2;
    const post = {
      get authorId() {
        return authorId;
      },
    };
    const isShown = new Box(true);
    let helper;
    this.owner.register(
      'helper:can',
      class extends CanHelper {
        constructor(...args) {
          super(...args);
          helper = this;
        }

        compute([string, model], named) {
          return super.compute([`${string} post`, model], named);
        }

        willDestroy() {
          super.willDestroy();
          assert.step('willDestroy');
        }
      },
    );
    this.setProperties({ post, isShown });
    await render(
      hbs`{{#if this.isShown.value}}{{can "edit" this.post}}{{/if}}`,
    );
    assert.dom().hasText('false');
    assert.strictEqual(helper.abilities, this.can);

    authorId = 1;
    helper.recompute();
    await settled();
    assert.dom().hasText('true');

    isShown.value = false;
    await settled();
    assert.verifySteps(['willDestroy']);
  });

  test('the helper classes settle async rules, several to a compute, and drop old ones', async function (assert) {
    class CanAll extends CanHelper {
      compute(rules) {
        return rules
          .map((rule) => super.compute(['publish post', rule], {}))
          .join();
      }
    }
    const yes = async () => (assert.step('yes'), true);
    const no = async () => (assert.step('no'), false);
    const second = new Box(() => deferred().promise);

    render(
      <template>
        {{CanAll yes second.value}} {{CannotHelper "publish post" no}}
      </template>,
    );
    await pause();
    assert.dom().hasText('true,false true');

    second.value = async () => true;
    await settled();
    assert.dom().hasText('true,true true');
    assert.verifySteps(['yes', 'no']);
  });

  test('CanMixin takes a lone plain object as the attributes too, and the service does not', function (assert) {
    const holder = EmberObject.extend(CanMixin).create(
      this.owner.ownerInjection(),
    );
    const project = { isOpen: true };

    assert.true(holder.can('write post', { project }));
    assert.true(holder.can('edit post', { authorId: 1 }));
    assert.true(holder.cannot('write post', { project }, {}));
    assert.true(holder.cannot('write post', EmberObject.create({ project })));
    assert.false(this.can.can('write post', { project }));
  });

  test('computed.ability works on a classic component', async function (assert) {
    const Card = setComponentTemplate(
      hbs`{{this.ability.canEdit}}`,
      Component.extend({ ability: computed.ability('post') }),
    );
    const post = new Box({ authorId: 1 });
    await render(<template><Card @post={{post.value}} /></template>);
    assert.dom().hasText('true');

    post.value = { authorId: 2 };
    await settled();
    assert.dom().hasText('false');
  });

  test("extendResolver serves an app's own lookups", async function (assert) {
    const app = createApp(
      { 'abilities/post': PostAbility, 'services/session': PlainSession },
      extendResolver(Resolver),
    );
    const instance = app.buildInstance();
    assert.true(instance.lookup('ability:post') instanceof PostAbility);
    assert.true(
      instance
        .lookup('service:can')
        .can('write post', null, { project: { isOpen: true } }),
    );
    app.destroy();
    await settled();
  });

  test('a helper subclass may build its arguments anew in each compute', async function (assert) {
    let runs = 0;
    // Stops answering, so that a loop fails this test and does not freeze the page.
    this.define(
      'page',
      Ability.extend({
        canPublish: ({ id }) => ++runs < 20 && Promise.resolve(id === 1),
      }),
    );
    class CanPublish extends CanHelper {
      compute([id]) {
        return super.compute(['publish page', { id }], { tags: [id] });
      }
    }
    const id = new Box(1);
    await render(<template>{{CanPublish id.value}}</template>);
    assert.dom().hasText('true');

    id.value = 2;
    await settled();
    assert.dom().hasText('false');
    assert.strictEqual(runs, 2);
  });
});
