import { render, settled } from '@ember/test-helpers';
import { setupRenderingApp } from 'dummy/tests/helpers/app';
import { RoutelessSession } from 'dummy/tests/helpers/session';
import { can } from 'ember-abilities';
import { module, test } from 'qunit';
import ArticleAbility from './casl-ability';
import CaslService from './casl-service';
import ClaimedRolesSession from './claimed-roles';
import InvoiceAbility from './server-list';

module('the recipes in docs/roles.md', function (hooks) {
  setupRenderingApp(hooks, {
    'abilities/article': ArticleAbility,
    'abilities/invoice': InvoiceAbility,
    'services/casl': CaslService,
    'services/session': RoutelessSession,
  });

  test('roles under a claim whose name has dots', async function (assert) {
    this.session.load = ClaimedRolesSession.prototype.loadUser;
    const claim = { 'https://example.com/roles': ['staff'] };
    await this.session.signIn({ tokenData: { sub: '1', ...claim } });
    await settled();
    assert.deepEqual(this.can.roles, ['staff']);

    await this.session.signIn({ tokenData: claim });
    await settled();
    assert.deepEqual(this.can.roles, []);
  });

  test('a permission list from the server', async function (assert) {
    await render(
      <template>
        {{can "read invoice"}}
        {{can "send reminder for invoice"}}
        {{can "void invoice"}}
      </template>,
    );
    assert.dom().hasText('false false false');

    await this.session.signIn({
      user: { permissions: ['invoice:read', 'invoice:send-reminder'] },
    });
    await settled();
    assert.dom().hasText('true true false');
  });

  test('CASL rules from the server', async function (assert) {
    const [mine, theirs] = [{ authorId: 1 }, { authorId: 2 }];
    await render(
      <template>
        {{can "read article"}}
        {{can "update article" mine}}
        {{can "update article" theirs}}
        {{can "update article"}}
      </template>,
    );
    assert.dom().hasText('false false false false');

    const caslRules = [
      { action: 'read', subject: 'Article' },
      {
        action: 'update',
        subject: 'Article',
        fields: ['title'],
        conditions: { authorId: 1 },
      },
    ];
    await this.session.signIn({ user: { caslRules } });
    await settled();
    assert.dom().hasText('true true false false');
    assert.deepEqual(
      this.can.permittedFields('update article', mine, ['title', 'isPinned']),
      ['title'],
    );
  });
});
