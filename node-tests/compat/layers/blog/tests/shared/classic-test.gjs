import EmberObject from '@ember/object';
import { setOwner } from '@ember/owner';
import { service } from '@ember/service';
import { render } from '@ember/test-helpers';
import {
  Ability,
  CanHelper,
  CanMixin,
  extendResolver,
} from 'ember-abilities/classic';
import { ability } from 'ember-abilities/computed';
import { setupRenderingTest } from 'ember-qunit';
import { module, test } from 'qunit';
import { signIn } from '../helpers/session';

class ShelfAbility extends Ability {
  @service abilities;

  get canFill() {
    return this.model.isEmpty && this.abilities.can('write post');
  }
}

module('ember-abilities/classic', function (hooks) {
  setupRenderingTest(hooks);

  hooks.beforeEach(async function () {
    this.owner.register('ability:shelf', ShelfAbility);
    await signIn('bob');
  });

  test('a classic ability can ask a native one', function (assert) {
    const can = this.owner.lookup('service:can');
    assert.true(can.can('fill shelf', { isEmpty: true }));
    assert.false(can.can('fill shelf', { isEmpty: false }));
  });

  test('the computed entry point works', function (assert) {
    class Room {
      shelf = { isEmpty: true };
      @ability('shelf') ability;
    }
    const room = new Room();
    setOwner(room, this.owner);
    assert.true(room.ability.canFill);
  });

  test('CanMixin checks', function (assert) {
    this.owner.register('thing:main', EmberObject.extend(CanMixin));
    const thing = this.owner.lookup('thing:main');
    assert.true(thing.can('write post'));
    assert.true(thing.cannot('change settings'));
  });

  test('extendResolver adds the plural', function (assert) {
    const Resolver = extendResolver(class {});
    assert.strictEqual(new Resolver().pluralizedTypes.ability, 'abilities');
  });

  test('the helper can be subclassed', async function (assert) {
    class CanFill extends CanHelper {
      compute([shelf], named) {
        return super.compute(['fill shelf', shelf], named);
      }
    }
    const empty = { isEmpty: true };
    const full = { isEmpty: false };
    await render(<template>{{CanFill empty}} {{CanFill full}}</template>);
    assert.dom().hasText('true false');
  });
});
