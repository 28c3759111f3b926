import { trackedObject } from '@ember/reactive/collections';
import { computed } from '@ember/object';
import Service, { service } from '@ember/service';
import { PlainSession, setupApp } from 'dummy/tests/helpers/app';
import { Ability } from 'ember-abilities';
import { module, test } from 'qunit';

const author = { id: 1 };

class PostAbility extends Ability {
  draft = false;
  canRead = true;

  get canEdit() {
    return this.user !== null && this.model.authorId === this.user.id;
  }

  get canDiscard() {
    return this.draft;
  }

  canEcho(model, attributes) {
    return { model, attributes };
  }

  get isPublic() {
    return true;
  }

  helper() {}
}

module('Ability', function (hooks) {
  setupApp(hooks, {
    'abilities/post': PostAbility,
    'services/session': PlainSession,
  });

  test('a rule is a field, a getter or a method', function (assert) {
    this.session.currentUser = author;
    assert.true(this.can.can('read post'));
    assert.true(this.can.can('edit post', { authorId: 1 }));
    assert.false(this.can.can('edit post', { authorId: 2 }));
    assert.deepEqual(this.can.valueFor('echo', 'post', 'm', { a: 1 }), {
      model: 'm',
      attributes: { a: 1 },
    });
    assert.deepEqual(this.can.valueFor('echo', 'post').attributes, {});
  });

  test.each(
    'the model may be anything',
    [[null], [0], [''], ['id'], [false], [{ a: 1 }]],
    function (assert, [model]) {
      assert.strictEqual(this.can.abilityFor('post', model).model, model);
    },
  );

  test('the second argument beats a model attribute and a model field', function (assert) {
    this.define(
      'page',
      class extends Ability {
        model = 'default';
      },
    );
    assert.strictEqual(
      this.can.abilityFor('page', 'given', { model: 'attribute' }).model,
      'given',
    );
    assert.strictEqual(
      this.can.abilityFor('page', undefined, { model: 'attribute' }).model,
      'attribute',
    );
    assert.strictEqual(this.can.abilityFor('page').model, 'default');
  });

  test('attributes go over field defaults, for one check', function (assert) {
    assert.true(this.can.can('discard post', null, { draft: true }));
    assert.false(this.can.can('discard post'));
  });

  test.each(
    'an attribute may not replace',
    [
      'canRead',
      'canEdit',
      'canEcho',
      'canInvent',
      'helper',
      'isPublic',
      'deny',
      'hasRole',
      'parseProperty',
      'before',
      'fallback',
      'constructor',
      'toString',
      '__proto__',
    ],
    function (assert, key) {
      assert.throws(
        () => this.can.can('discard post', null, { [key]: () => true }),
        new RegExp(`the attribute "${key}" would replace`),
      );
    },
  );

  test('attributes that a rule would not see are an error', function (assert) {
    for (const attributes of [Object.create({ draft: true }), new Map()])
      assert.throws(
        () => this.can.can('discard post', null, attributes),
        /plain object/,
      );
    assert.true(
      this.can.can('discard post', null, trackedObject({ draft: true })),
    );
  });

  test('a user attribute replaces the user, even when undefined', function (assert) {
    this.session.currentUser = author;
    assert.true(
      this.can.can('edit post', { authorId: 2 }, { user: { id: 2 } }),
    );
    assert.false(
      this.can.can('edit post', { authorId: 1 }, { user: undefined }),
    );
    assert.strictEqual(
      this.can.abilityFor('post', null, { user: undefined }).user,
      null,
    );
  });

  test('a promise as the user attribute is awaited, and is no user', async function (assert) {
    this.define(
      'page',
      class extends Ability {
        get canSee() {
          return this.user !== null;
        }
      },
    );
    assert.false(
      await this.can.canAsync('see page', null, {
        user: Promise.resolve(null),
      }),
    );
    assert.true(
      await this.can.canAsync('see page', null, {
        user: Promise.resolve(author),
      }),
    );
    assert.false(
      this.can.abilityFor('page', null, { user: Promise.resolve(null) }).canSee,
    );
  });

  test('fields see the model, the user and services, whatever the constructor passes on', function (assert) {
    this.owner.register(
      'service:flags',
      class extends Service {
        isOn = true;
      },
    );
    this.define(
      'page',
      class extends Ability {
        @service flags;
        canEdit = this.flags.isOn && this.model.authorId === this.user?.id;

        constructor() {
          super();
        }
      },
    );
    this.session.currentUser = author;
    assert.true(this.can.can('edit page', { authorId: 1 }));
    assert.false(
      this.can.can('edit page', { authorId: 1 }, { user: { id: 2 } }),
    );
  });

  test('a service is looked up only when read', function (assert) {
    this.owner.register('service:costly', {
      create: () => (assert.step('created'), {}),
    });
    this.define(
      'page',
      class extends Ability {
        @service costly;
        canRead = true;
      },
    );
    assert.true(this.can.can('read page'));
    assert.verifySteps([]);
  });

  test('each check has its own instance, nested ones too', function (assert) {
    const seen = new Set();
    this.define(
      'folder',
      class extends Ability {
        @service can;

        get canOpen() {
          seen.add(this);
          const parentIsOpen =
            !this.model.parent ||
            this.can.can('open folder', this.model.parent);
          return parentIsOpen && this.model.isOpen;
        }
      },
    );
    const folder = { isOpen: false, parent: { isOpen: true } };
    assert.false(this.can.can('open folder', folder));
    folder.isOpen = true;
    assert.true(this.can.can('open folder', folder));
    assert.strictEqual(seen.size, 4);
  });

  test('an error in a rule or a constructor propagates, and leaves nothing behind', function (assert) {
    this.session.currentUser = author;
    assert.throws(() => this.can.can('edit post'), TypeError);
    this.define(
      'page',
      class extends Ability {
        constructor() {
          throw new RangeError('no');
        }
      },
    );
    assert.throws(() => this.can.can('edit page', 'secret'), RangeError);
    assert.strictEqual(new PostAbility().model, undefined);
  });

  test('the container can make one', function (assert) {
    this.define('page', PostAbility);
    this.session.currentUser = author;
    const ability = this.owner
      .factoryFor('ability:page')
      .create({ model: { authorId: 1 } });
    assert.true(ability.canEdit);
    assert.strictEqual(ability.session, this.session);
    assert.strictEqual(this.owner.lookup('ability:page').user, author);
  });

  test('parseProperty can be overridden, but reaches no built-in member', function (assert) {
    this.session.currentUser = author;
    this.define(
      'page',
      class extends Ability {
        @service can;
        edit = true;

        parseProperty(name) {
          return name;
        }
      },
    );
    assert.true(this.can.can('edit page'));
    for (const name of [
      'user',
      'session',
      'model',
      'can',
      'constructor',
      'toString',
      'deny',
    ]) {
      assert.throws(() => this.can.can(`${name} page`, {}), /does not define/);
    }
    assert.throws(
      () => this.can.can('extra page', null, { extra: true }),
      /would replace/,
    );
  });

  test('extend() gives a classic ability with user, session, reasons and hooks', function (assert) {
    this.define(
      'page',
      Ability.extend({
        before() {
          return this.hasRole('admin') || undefined;
        },
        canEdit: computed('user.id', 'model.authorId', function () {
          return (
            this.get('user.id') === this.get('model.authorId') ||
            this.deny('Not yours')
          );
        }),
      }),
    );
    this.session.currentUser = author;
    assert.true(this.can.can('edit page', { authorId: 1 }));
    assert.strictEqual(
      this.can.explain('edit page', { authorId: 2 }).reason,
      'Not yours',
    );
    assert.true(
      this.can.can('edit page', { authorId: 2 }, { user: { role: 'admin' } }),
    );
    assert.false(this.can.can('edti page', null, { user: { role: 'admin' } }));
    assert.strictEqual(this.can.abilityFor('page').session, this.session);
    assert.throws(
      () => this.can.can('edit page', null, { fallback: () => true }),
      /would replace/,
    );
  });

  test('extend() on a native subclass is refused', function (assert) {
    assert.throws(() => PostAbility.extend({}), /class extends PostAbility/);
  });
});
