import { destroy } from '@ember/destroyable';
import Service, { service } from '@ember/service';
import { render, settled } from '@ember/test-helpers';
import { tracked } from '@glimmer/tracking';
import { setupRenderingApp } from 'dummy/tests/helpers/app';
import { deferred, pause } from 'dummy/tests/helpers/async';
import { Ability, can, cannot, CanService } from 'ember-abilities';
import AbilitiesService from 'ember-abilities/services/abilities';
import { module, test } from 'qunit';

class PostAbility extends Ability {
  @service abilities;
  canRead = true;

  get canEdit() {
    return this.user?.id === 1 || this.deny('Not yours');
  }

  canPublish(answer) {
    return answer();
  }

  get canPeek() {
    return this.abilities.can('publish post', this.model);
  }
}

const NAMES = ['can', 'abilities'];

module('the service: names and subclasses', function (hooks) {
  setupRenderingApp(hooks, { 'abilities/post': PostAbility });

  test.each(
    'the two names are one instance, starting from',
    NAMES,
    function (assert, name) {
      const first = this.owner.lookup(`service:${name}`);
      assert.true(first instanceof CanService);
      assert.strictEqual(AbilitiesService, CanService);
      assert.strictEqual(this.owner.lookup('service:can'), first);
      assert.strictEqual(this.owner.lookup('service:abilities'), first);
    },
  );

  test.each(
    'a subclass serves both names and the helpers, from',
    NAMES,
    async function (assert, name) {
      class Mine extends CanService {
        user = { id: 1 };
      }
      this.owner.register(`service:${name}`, Mine);

      assert.true(this.can instanceof Mine);
      assert.strictEqual(this.owner.lookup('service:abilities'), this.can);
      await render(<template>{{can "edit post"}}</template>);
      assert.dom().hasText('true');
    },
  );

  test('with both names stubbed, nothing listens to the window once the app has ended', async function (assert) {
    const listeners = new Set();
    const { addEventListener, removeEventListener } = window;
    window.addEventListener = (type, listener) =>
      type === 'online' && listeners.add(listener);
    window.removeEventListener = (_, listener) => listeners.delete(listener);
    try {
      for (const name of NAMES)
        this.owner.register(
          `service:${name}`,
          { can: () => true },
          { instantiate: false },
        );
      await render(<template>{{can "edit post"}}</template>);
      assert.strictEqual(listeners.size, 1);
      destroy(this.owner);
      await settled();
      assert.strictEqual(listeners.size, 0);
    } finally {
      Object.assign(window, { addEventListener, removeEventListener });
    }
  });

  test('two unrelated subclasses are an error', function (assert) {
    for (const name of NAMES)
      this.owner.register(`service:${name}`, class extends CanService {});
    assert.throws(
      () => this.can,
      /are one service, but each has its own subclass/,
    );
  });

  test('with no session there is no user', async function (assert) {
    await this.can.ready();
    assert.strictEqual(this.can.user, null);
    assert.strictEqual(this.can.abilityFor('post').session, undefined);
    assert.deepEqual(
      [this.can.roles, this.can.permissions, this.can.scopes],
      [[], [], []],
    );
  });

  test('an app may supply user and ready', async function (assert) {
    const loaded = deferred();
    this.owner.register(
      'service:can',
      class extends CanService {
        @tracked user = null;

        ready() {
          return loaded.promise;
        }
      },
    );
    const answer = this.can.canAsync('edit post');
    await pause();
    this.can.user = { id: 1 };
    loaded.resolve();
    assert.true(await answer);
  });

  test('an override of parse runs on every check', function (assert) {
    this.owner.register(
      'service:can',
      class extends CanService {
        parse(string) {
          assert.step(string);
          return super.parse(string.split(':').reverse().join(' '));
        }
      },
    );
    assert.true(this.can.can('post:read'));
    assert.true(this.can.can('post:read'));
    assert.strictEqual(this.can.explain('post:edit').reason, 'Not yours');
    assert.verifySteps(['post:read', 'post:read', 'post:edit']);
  });

  test('overrides of valueFor and abilityFor are used, and keep reasons', function (assert) {
    this.owner.register(
      'service:can',
      class extends CanService {
        valueFor(propertyName, ...rest) {
          return (
            propertyName === 'wave' || super.valueFor(propertyName, ...rest)
          );
        }

        abilityFor(name, ...rest) {
          return super.abilityFor('post', ...rest);
        }
      },
    );
    assert.true(this.can.can('wave post'));
    assert.true(this.can.can('read anything'));
    assert.strictEqual(this.can.explain('edit anything').reason, 'Not yours');
  });

  test('an override of can reaches every way of asking', async function (assert) {
    this.owner.register(
      'service:can',
      class extends CanService {
        can() {
          return false;
        }
      },
    );

    assert.true(this.can.cannot('read post'));
    assert.false(await this.can.canAsync('read post'));
    assert.false(this.can.explain('read post').allowed);
    assert.deepEqual(this.can.filter('read post', [1]), []);
    await render(
      <template>{{can "read post"}} {{cannot "read post"}}</template>,
    );
    assert.dom().hasText('false true');
  });

  test('an override that negates super.can does not grant while the rule is pending', async function (assert) {
    this.owner.register(
      'service:can',
      class extends CanService {
        can(...args) {
          return !super.can(...args);
        }
      },
    );
    const answer = deferred();
    const rule = () => (assert.step('rule'), answer.promise);

    render(<template>{{can "publish post" rule}}</template>);
    await pause();
    assert.dom().hasText('false');

    answer.resolve(false);
    await settled();
    assert.dom().hasText('true');
    assert.verifySteps(['rule']);
  });

  test("a rule's own synchronous check is not mistaken for the override's", async function (assert) {
    this.owner.register(
      'service:can',
      class extends CanService {
        can(...args) {
          return super.can(...args);
        }
      },
    );
    await assert.rejects(
      this.can.canAsync('peek post', async () => true),
      /is async/,
    );
  });

  test('an override that returns a promise is settled by the helpers, and never grants cannot', async function (assert) {
    this.owner.register(
      'service:can',
      class extends CanService {
        async can(string, model) {
          const { propertyName, abilityName } = this.parse(string);
          return this.valueFor(propertyName, abilityName, model);
        }
      },
    );
    await render(
      <template>
        {{can "read post"}} {{can "edit post"}} {{cannot "edit post"}}
      </template>,
    );
    assert.dom().hasText('true false true');
    assert.true(this.can.cannot('edit post'));
  });

  test.each(
    'the helpers honour a stub with two methods, under',
    { can: [['can']], abilities: [['abilities']], both: [NAMES] },
    async function (assert, [names]) {
      class Stub extends Service {
        can(string, model, attributes) {
          return string === 'fly kite' && model === 1 && attributes.high;
        }

        cannot() {
          return 'yes';
        }
      }
      for (const name of names) this.owner.register(`service:${name}`, Stub);

      await render(
        <template>
          {{can "fly kite" 1 high=true}}
          {{can "read post"}}
          {{cannot "read post"}}
        </template>,
      );
      assert.dom().hasText('true false true');
    },
  );
});
