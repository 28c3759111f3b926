import { alias } from '@ember/object/computed';
import { service } from '@ember/service';
import { PlainSession, setupApp } from 'dummy/tests/helpers/app';
import { Ability, CanService } from 'ember-abilities';
import { Ability as ClassicAbility } from 'ember-abilities/classic';
import { module, test } from 'qunit';

const admin = { id: 1, role: 'admin' };
const reader = { id: 2 };

class PostAbility extends Ability {
  get canEdit() {
    return this.hasRole('admin') || this.deny('Admins only');
  }

  async canPublish() {
    await null;
    return this.canEdit;
  }
}

class CommentAbility extends Ability {
  @service can;

  get canEdit() {
    return this.allows(this.model ?? 'edit post');
  }

  async canPublish() {
    await null;
    return this.allowsAsync('publish post');
  }

  get canEditAsAdmin() {
    return this.allows('edit post', null, { user: admin });
  }

  get canSlip() {
    return this.can.can('edit post');
  }
}

class FolderAbility extends Ability {
  get canOpen() {
    return !this.model.parent || this.allows('open folder', this.model.parent);
  }

  async canSync() {
    await null;
    const both = [1, 2].map(() =>
      this.allowsAsync('sync folder', this.model.parent),
    );
    return (await Promise.all(both)).every(Boolean);
  }

  get canSink() {
    return this.allows('sink folder', {});
  }
}

const SERVICES = {
  'the stock service': CanService,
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

module('a rule that asks another', function (hooks) {
  setupApp(hooks, {
    'abilities/comment': CommentAbility,
    'abilities/folder': FolderAbility,
    'abilities/post': PostAbility,
    'services/session': PlainSession,
  });

  hooks.beforeEach(function () {
    this.session.currentUser = admin;
  });

  test.each(
    'is about the same user, and has its reason, with',
    SERVICES,
    async function (assert, Service) {
      this.owner.register('service:can', Service);
      assert.true(this.can.can('edit comment'));
      assert.true(await this.can.canAsync('publish comment'));

      for (const user of [reader, null, undefined]) {
        assert.propContains(this.can.explain('edit comment', null, { user }), {
          allowed: false,
          reason: 'Admins only',
          ability: 'comment',
        });
      }
      for (const user of [reader, Promise.resolve(reader)]) {
        await assert.rejects(
          this.can.authorize('publish comment', null, { user }),
          /Admins only/,
        );
      }
      assert.deepEqual(this.logged, []);
    },
  );

  test('keeps the claims of the signed-in user', function (assert) {
    this.session.currentUser = reader;
    this.session.set('data', { authenticated: { roles: ['admin'] } });
    assert.true(this.can.can('edit comment'));
  });

  test('may name a user of its own', function (assert) {
    assert.true(this.can.can('edit-as-admin comment', null, { user: reader }));
  });

  test('does not sign the user in through the alias of a classic ability', function (assert) {
    this.define(
      'page',
      ClassicAbility.extend({
        session: service(),
        user: alias('session.currentUser'),
        canEdit: alias('user.role'),
      }),
    );
    assert.false(this.can.can('edit comment', 'edit page', { user: reader }));
    assert.strictEqual(this.session.currentUser, admin);
    assert.true(this.can.can('edit comment', 'edit page'));
  });

  test('allows is not for an async rule', function (assert) {
    assert.throws(
      () => this.can.can('edit comment', 'publish post'),
      /"publish post" is async/,
    );
  });

  test('a chain of parents works', function (assert) {
    let folder = {};
    for (let i = 0; i < 100; i++) folder = { parent: folder };
    assert.true(this.can.can('open folder', folder));
  });

  test.each(
    'a circle is an error that names the string, with',
    SERVICES,
    async function (assert, Service) {
      this.owner.register('service:can', Service);
      const folder = { parent: {} };
      folder.parent.parent = folder;
      assert.throws(
        () => this.can.can('open folder', folder),
        /"open folder".*circle/,
      );
      await assert.rejects(
        this.can.canAsync('sync folder', folder),
        /"sync folder".*circle/,
      );
    },
  );

  test('so is a chain with no end', function (assert) {
    assert.throws(() => this.can.can('sink folder'), /"sink folder".*circle/);
  });

  test('development warns when a rule about another user asks the service', function (assert) {
    this.can.can('slip comment');
    assert.deepEqual(this.logged, []);

    assert.true(this.can.can('slip comment', null, { user: reader }));
    assert.strictEqual(this.logged.length, 1);
    assert.true(
      /"slip comment".*"edit post".*this.allows/.test(this.logged[0]),
    );
  });
});
