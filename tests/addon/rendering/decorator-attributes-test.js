import EmberObject from '@ember/object';
import { setOwner } from '@ember/owner';
import { settled } from '@ember/test-helpers';
import { setupApp } from 'dummy/tests/helpers/app';
import { Ability, ability } from 'ember-abilities';
import { computed } from 'ember-abilities/classic';
import { module, test } from 'qunit';

class ProjectAbility extends Ability {
  get canRemove() {
    return !this.member?.isOwner;
  }

  async canBan() {
    return this.canRemove;
  }
}

const owner = { isOwner: true };

module('@ability with attributes', function (hooks) {
  setupApp(hooks, { 'abilities/project': ProjectAbility });

  hooks.beforeEach(function () {
    this.holderWith = (attributes) => {
      const holder = new (class {
        @ability('project', 'project', attributes) checks;
        member = owner;
      })();
      setOwner(holder, this.owner);
      return holder;
    };
  });

  test.each(
    'takes them as',
    {
      'an object': { member: owner },
      'a function of the holder': ({ member }) => ({ member }),
      'a method'() {
        return { member: this.member };
      },
    },
    function (assert, attributes) {
      const { checks } = this.holderWith(attributes);
      assert.false(checks.canRemove);
      assert.strictEqual(checks.member, owner);
    },
  );

  test('an async yes goes when an attribute is replaced where nothing tracks', async function (assert) {
    const holder = this.holderWith(({ member }) => ({ member }));
    holder.member = {};
    assert.false(holder.checks.canBan);
    await settled();
    assert.true(holder.checks.canBan);

    holder.member = owner;
    assert.false(holder.checks.canBan);
  });

  test('the classic macro takes them too', function (assert) {
    const holder = EmberObject.extend({
      checks: computed('project', undefined, { member: owner }),
    }).create(this.owner.ownerInjection());
    assert.false(holder.checks.canRemove);
  });

  test('anything else is an error', function (assert) {
    assert.throws(
      () => this.holderWith('member'),
      /expected attributes to be an object/,
    );
    for (const attributes of [() => {}, async () => ({})]) {
      assert.throws(
        () => this.holderWith(attributes).checks.canRemove,
        /to return the attributes/,
      );
    }
  });
});
