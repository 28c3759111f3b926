import ArrayProxy from '@ember/array/proxy';
import { trackedSet } from '@ember/reactive/collections';
import { withDefaults } from '@warp-drive/core/reactive';
import Model, { hasMany } from '@warp-drive/legacy/model';
import { setupApp } from 'dummy/tests/helpers/app';
import { WARP_DRIVE } from 'dummy/tests/helpers/warp-drive';
import { Ability, CanService } from 'ember-abilities';
import { Ability as ClassicAbility } from 'ember-abilities/classic';
import { module, test } from 'qunit';

class PostAbility extends Ability {
  canRead = true;

  canEcho(result) {
    return result;
  }

  get canEdit() {
    return this.deny('Not yours');
  }
}

class PageAbility extends ClassicAbility {
  canEcho(result) {
    return result;
  }
}

const REFUSALS = {
  'an empty array': () => [],
  'an empty Set': () => new Set(),
  'an empty tracked Set': () => trackedSet(),
  'an empty Map': () => new Map(),
  'an empty array proxy': () => ArrayProxy.create({ content: [] }),
  'an Error': () => new TypeError('offline'),
  'a Response that is not ok': () => new Response('', { status: 403 }),
  '{ allowed: false }': () => ({ allowed: false }),
  '{ can: false }': () => ({ can: false }),
};

module('truthy results that mean no', function (hooks) {
  setupApp(hooks, {
    ...WARP_DRIVE,
    'abilities/post': PostAbility,
    'abilities/page': PageAbility,
    'abilities/extended': Ability.extend({ canEcho: (result) => result }),
    'models/tag': class extends Model {
      @hasMany('tag', { async: false, inverse: null }) near;
      @hasMany('tag', { async: true, inverse: null }) far;
    },
  });

  test.each(
    'a classic ability denies, and a native one is mistaken, with',
    REFUSALS,
    async function (assert, make) {
      for (const name of ['page', 'extended']) {
        assert.false(this.can.can(`echo ${name}`, make()));
        assert.false(
          await this.can.canAsync(`echo ${name}`, Promise.resolve(make())),
        );
      }
      assert.throws(() => this.can.can('echo post', make()), /canEcho gave/);
    },
  );

  test('a classic ability allows with any other object', function (assert) {
    const store = this.owner.lookup('service:store');
    store.schema.registerResource(withDefaults({ type: 'user', fields: [] }));

    for (const result of [
      [false],
      new Set([0]),
      new Response(''),
      { allowed: true },
      { length: 0, size: 0, ok: false },
      Object.create(null),
      store.push({ data: { type: 'user', id: '1' } }),
    ]) {
      assert.true(this.can.can('echo page', result));
    }
  });

  test('an empty relationship denies', async function (assert) {
    const store = this.owner.lookup('service:store');
    const tag = store.createRecord('tag', {});
    assert.false(this.can.can('echo page', tag.near));
    assert.false(await this.can.canAsync('echo page', tag.far));

    tag.near.push(store.createRecord('tag', {}));
    assert.true(this.can.can('echo page', tag.near));
  });

  test('a denial hands on its reason, if that is text', function (assert) {
    const reasonFor = (result) => this.can.explain('echo page', result).reason;
    assert.strictEqual(reasonFor(this.can.explain('edit post')), 'Not yours');
    assert.strictEqual(reasonFor({ can: false, reason: 'Locked' }), 'Locked');
    assert.strictEqual(reasonFor({ can: false, reason: {} }), undefined);
    assert.true(this.can.can('echo page', this.can.explain('read post')));
  });

  test.each(
    'each kind keeps its answer through an override of',
    {
      valueFor: class extends CanService {
        valueFor(...args) {
          return super.valueFor(...args);
        }
      },
      can: class extends CanService {
        async can(string, model) {
          const { propertyName, abilityName } = this.parse(string);
          return this.valueFor(propertyName, abilityName, model);
        }
      },
    },
    async function (assert, Service) {
      this.owner.register('service:can', Service);
      await assert.rejects(this.can.canAsync('echo post', 'yes'), /canEcho/);
      assert.true(await this.can.canAsync('echo page', 'yes'));
      assert.false(await this.can.canAsync('echo page', []));
    },
  );
});
