import EmberObject, { computed, get } from '@ember/object';
import { reads } from '@ember/object/computed';
import { setOwner } from '@ember/owner';
import { clearRender, render, settled } from '@ember/test-helpers';
import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';
import { Box, PlainSession, setupRenderingApp } from 'dummy/tests/helpers/app';
import { deferred, pause } from 'dummy/tests/helpers/async';
import { Ability, ability } from 'ember-abilities';
import { ability as macro } from 'ember-abilities/computed';
import { module, test } from 'qunit';

class PostAbility extends Ability {
  #title = 'Title: ';

  before() {
    return this.hasRole('admin') || undefined;
  }

  get canEdit() {
    return this.model.authorId === this.user?.id;
  }

  canDelete(post) {
    return post.isDraft;
  }

  canPublish(post) {
    return post.answer();
  }

  get authorId() {
    return this.model.authorId;
  }

  label() {
    return this.#title + this.model.title;
  }
}

class Card extends Component {
  @ability('post') postAbility;

  <template>{{get this.postAbility @rule}}</template>
}

module('@ability', function (hooks) {
  setupRenderingApp(hooks, {
    'abilities/post': PostAbility,
    'abilities/blog-post': PostAbility,
    'services/session': PlainSession,
  });

  hooks.beforeEach(function () {
    this.session.currentUser = { id: 1 };
    this.owned = (object) => (setOwner(object, this.owner), object);
  });

  test('follows the argument and the user', async function (assert) {
    const post = new Box({ authorId: 1 });
    await render(
      <template><Card @post={{post.value}} @rule="canEdit" /></template>,
    );
    assert.dom().hasText('true');

    post.value = { authorId: 2 };
    await settled();
    assert.dom().hasText('false');

    this.session.currentUser = { id: 3, role: 'admin' };
    await settled();
    assert.dom().hasText('true');
  });

  test('takes this[name], then this.args[name], or a path', function (assert) {
    const holder = this.owned(
      new (class {
        @ability('post') byName;
        @ability('blog-post') byCamelName;
        @ability('post', 'args.draft') byPath;
        @tracked post = 'own';
        args = { post: 'argument', draft: 'draft', blogPost: 'blog' };
      })(),
    );
    assert.deepEqual(
      [holder.byName.model, holder.byCamelName.model, holder.byPath.model],
      ['own', 'blog', 'draft'],
    );
    holder.post = undefined;
    assert.strictEqual(holder.byName.model, 'argument');
  });

  test('may have the name of its model', function (assert) {
    const holder = this.owned(
      new (class {
        @ability('post') post;
        args = { post: { authorId: 1 } };
      })(),
    );
    assert.true(holder.post.canEdit);
  });

  test('a method is a boolean, nothing is cached, and other members read through', function (assert) {
    const post = { isDraft: false, authorId: 7, title: 'Hello' };
    const { checks } = this.owned(
      new (class {
        @ability('post') checks;
        post = post;
      })(),
    );

    assert.false(checks.canDelete);
    post.isDraft = true;
    assert.true(checks.canDelete);
    assert.strictEqual(checks.authorId, 7);
    assert.strictEqual(checks.label(), 'Title: Hello');
    assert.throws(() => checks.canEdti, /does not define/);
    assert.throws(() => (checks.model = {}), /cannot be set/);
  });

  test('an async rule is denied while pending, and runs once', async function (assert) {
    const answer = deferred();
    const post = new Box({
      answer: () => (assert.step('rule'), answer.promise),
    });
    render(
      <template><Card @post={{post.value}} @rule="canPublish" /></template>,
    );
    await pause();
    assert.dom().hasText('false');

    answer.resolve(true);
    await settled();
    assert.dom().hasText('true');
    assert.verifySteps(['rule']);

    post.value = { answer: () => deferred().promise };
    await pause();
    assert.dom().hasText('false');
    await clearRender();
  });

  test('works as a classic macro, and computed properties follow it', function (assert) {
    const holder = EmberObject.extend({
      ability: macro('post'),
      isEditable: reads('ability.canEdit'),
      label: computed('ability.canEdit', function () {
        return get(this, 'ability.canEdit') ? 'Edit' : 'View';
      }),
    }).create(this.owner.ownerInjection(), { post: { authorId: 1 } });
    const read = () => [holder.isEditable, holder.label];
    assert.deepEqual(read(), [true, 'Edit']);

    holder.set('post', { authorId: 2 });
    assert.deepEqual(read(), [false, 'View']);

    this.session.currentUser = { id: 2 };
    assert.deepEqual(read(), [true, 'Edit']);
  });

  test('bad input is a clear error', function (assert) {
    assert.throws(() => ability(), /as in @ability\('post'\)/);
    assert.throws(
      () =>
        class {
          @ability post;
        },
      /as in @ability\('post'\)/,
    );
    assert.throws(
      () =>
        new (class {
          @ability('post') checks;
        })().checks,
      /has no owner/,
    );
  });

  test('an async rule settles when the model is a new object on each read', async function (assert) {
    const result = new Box(true);
    const holder = this.owned(
      new (class {
        @ability('post') checks;
        get post() {
          const { value } = result;
          return { answer: async () => value };
        }
      })(),
    );

    assert.false(holder.checks.canPublish);
    await settled();
    assert.true(holder.checks.canPublish);
    result.value = false;
    assert.false(holder.checks.canPublish);
  });
});
