import { setupApp } from 'dummy/tests/helpers/app';
import { RoutelessSession } from 'dummy/tests/helpers/session';
import { Ability } from 'ember-abilities';
import { accessTable } from 'ember-abilities/test-support';
import { authenticateSession } from 'ember-simple-auth/test-support';
import { module, test } from 'qunit';

class PostAbility extends Ability {
  canRead = true;

  get canEdit() {
    return !!this.user && this.model.authorId === this.user.id;
  }
}

module("accessTable: the guide's example", function (hooks) {
  setupApp(hooks, {
    'abilities/post': PostAbility,
    'services/session': RoutelessSession,
  });

  test('who can do what', async function (assert) {
    const table = await accessTable({
      users: {
        author: { id: 1, role: 'author' },
        robot: () => authenticateSession({ scope: 'read' }),
      },
      models: {
        post: {
          own: (user) => ({ authorId: user?.id }),
          other: { authorId: 9 },
        },
      },
    });

    const guestMay = table.rules
      .filter(({ answers }) => answers.guest === 'yes')
      .map(({ string }) => string);
    assert.deepEqual([...new Set(guestMay)], ['read post']);
  });
});
