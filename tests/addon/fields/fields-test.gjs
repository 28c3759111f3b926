// What differs in a browser. node-tests/server/fields.test.mjs has the rules that both share.

import { computed } from '@ember/object';
import { render, settled } from '@ember/test-helpers';
import { tracked } from '@glimmer/tracking';
import { withDefaults } from '@warp-drive/core/reactive';
import { PlainSession, setupRenderingApp } from 'dummy/tests/helpers/app';
import { WARP_DRIVE } from 'dummy/tests/helpers/warp-drive';
import { Ability, can, CanService, ForbiddenError } from 'ember-abilities';
import { Ability as ClassicAbility } from 'ember-abilities/classic';
import { allow } from 'ember-abilities/test-support';
import { module, test } from 'qunit';

const POST = { title: 'A', authorId: 1 };

class PostAbility extends Ability {
  get canEdit() {
    return this.user !== null;
  }

  get fieldsToEdit() {
    return this.hasRole('admin') ? ['title', 'authorId'] : ['title'];
  }
}

const CLASSIC = {
  listed: {
    canEdit: true,
    fieldsToEdit: computed(function () {
      return ['title'];
    }),
  },
  reading: {
    canEdit: computed('field', function () {
      return this.get('field') !== 'authorId';
    }),
  },
  ignoring: { canEdit: true },
};

const SERVICES = {
  'the stock service': class extends CanService {},
  'an override of can': class extends CanService {
    can(...args) {
      return super.can(...args);
    }
  },
  'an override of abilityFor': class extends CanService {
    abilityFor(...args) {
      return super.abilityFor(...args);
    }
  },
};

module('fields', function (hooks) {
  setupRenderingApp(hooks, {
    ...WARP_DRIVE,
    'abilities/post': PostAbility,
    'services/session': PlainSession,
  });

  test('a template follows the list', async function (assert) {
    this.session.currentUser = { id: 1 };
    await render(
      <template>{{can "edit post" POST field="authorId"}}</template>,
    );
    assert.dom().hasText('false');

    this.session.currentUser = { id: 1, role: 'admin' };
    await settled();
    assert.dom().hasText('true');
  });

  test.each(
    'each kind of ability, through',
    SERVICES,
    async function (assert, Service) {
      this.owner.register('service:can', Service);
      for (const [name, members] of Object.entries(CLASSIC)) {
        this.define(`classic-${name}`, ClassicAbility.extend(members));
        this.define(`extended-${name}`, Ability.extend(members));
      }
      assert.throws(() => this.can.pick('edit post', POST), ForbiddenError);
      this.session.currentUser = { id: 1 };

      for (const name of [
        'post',
        'classic-listed',
        'classic-reading',
        'extended-listed',
        'extended-reading',
      ]) {
        assert.deepEqual(this.can.pick(`edit ${name}`, POST), { title: 'A' });
        assert.deepEqual(
          await this.can.permittedFieldsAsync(`edit ${name}`, POST, [
            'authorId',
            'title',
          ]),
          ['title'],
        );
      }
      for (const name of ['classic-ignoring', 'extended-ignoring'])
        assert.throws(
          () => this.can.pick(`edit ${name}`, POST),
          /fieldsToEdit/,
        );

      const field = 'authorId';
      assert.throws(
        () => this.can.can('edit extended-ignoring', POST, { field }),
        /fieldsToEdit/,
      );
      assert.true(
        this.can.can('edit classic-ignoring', POST, { field }),
        "to ember-can's ability, it is just an attribute",
      );
    },
  );

  test('pick reads a WarpDrive record whose schema lacks a listed field', function (assert) {
    const store = this.owner.lookup('service:store');
    const fields = [{ name: 'title', kind: 'field' }];
    store.schema.registerResource(withDefaults({ type: 'post', fields }));
    const post = store.push({
      data: { type: 'post', id: '1', attributes: { title: 'A' } },
    });
    this.session.currentUser = { role: 'admin' };
    assert.deepEqual(this.can.pick('edit post', post), { title: 'A' });
  });

  test('a test that allows the rule gets its list', function (assert) {
    allow('edit post');
    assert.deepEqual(this.can.permittedFields('edit post', POST), ['title']);
  });

  test('a class field sees an attribute that is tracked', async function (assert) {
    this.define(
      'page',
      class extends Ability {
        @tracked isPreview = false;
        canEdit = !this.isPreview;
      },
    );
    await render(
      <template>
        {{can "edit page" isPreview=true}} {{can "edit page"}}
      </template>,
    );
    assert.dom().hasText('false true');
  });
});
