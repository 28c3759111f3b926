import { render, settled } from '@ember/test-helpers';
import { withDefaults } from '@warp-drive/core/reactive';
import { Adapter } from '@warp-drive/legacy/adapter';
import Model, { attr, belongsTo } from '@warp-drive/legacy/model';
import { setupRenderingApp } from 'dummy/tests/helpers/app';
import { deferred, pause } from 'dummy/tests/helpers/async';
import { WARP_DRIVE } from 'dummy/tests/helpers/warp-drive';
import { Ability, can } from 'ember-abilities';
import { module, test } from 'qunit';

class Blog extends Model {
  @attr isOpen;
}

class Post extends Model {
  @belongsTo('blog', { async: true, inverse: null }) blog;
}

class PostAbility extends Ability {
  get canShare() {
    return this.model.blog.then(Boolean);
  }

  async canPublish() {
    return (await this.model.blog)?.isOpen;
  }
}

module('WarpDrive records', function (hooks) {
  setupRenderingApp(hooks, {
    'abilities/post': PostAbility,
    'models/blog': Blog,
    'models/post': Post,
    ...WARP_DRIVE,
  });

  hooks.beforeEach(function () {
    const response = (this.response = deferred());
    this.owner.register(
      'adapter:application',
      class extends Adapter {
        findRecord() {
          return response.promise;
        }
      },
    );

    const store = this.owner.lookup('service:store');
    this.postIn = (blog) =>
      store.push({
        data: {
          type: 'post',
          id: '1',
          relationships: { blog: { data: blog } },
        },
      });
  });

  test('an empty relationship never grants', async function (assert) {
    const post = this.postIn(null);
    assert.strictEqual(typeof post.blog.then, 'function');
    assert.throws(() => this.can.can('share post', post), /is async/);
    assert.false(await this.can.canAsync('share post', post));

    await render(
      <template>
        {{can "share post" post}} {{can "publish post" post}}
      </template>,
    );
    assert.dom().hasText('false false');
  });

  test('it is denied while loading, and follows the relationship', async function (assert) {
    const post = this.postIn({ type: 'blog', id: '1' });
    render(
      <template>
        {{can "share post" post}} {{can "publish post" post}}
      </template>,
    );
    await pause();
    assert.dom().hasText('false false');

    this.response.resolve({
      data: { type: 'blog', id: '1', attributes: { 'is-open': true } },
    });
    await settled();
    assert.dom().hasText('true true');

    post.blog = null;
    await settled();
    assert.dom().hasText('false false');
  });

  test('a schema record, which throws for a field that it lacks, can be the user', function (assert) {
    const store = this.owner.lookup('service:store');
    store.schema.registerResource(
      withDefaults({ type: 'user', fields: [{ name: 'role', kind: 'field' }] }),
    );
    const user = store.push({
      data: { type: 'user', id: '1', attributes: { role: 'admin' } },
    });
    const ability = this.can.abilityFor('post', null, { user });

    assert.deepEqual(
      [ability.hasRole('admin'), ability.hasPermission('any')],
      [true, false],
    );
  });
});
