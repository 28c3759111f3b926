import { accessTable } from 'ember-abilities/test-support';
import { module, test } from 'qunit';
import { setupDemo } from './setup';

// The server decides who may delete, so these have the ids of its own posts.
const POSTS = {
  "author's": { id: '2', authorId: 'author' },
  "author's, in the newsletter": { id: '3', authorId: 'author' },
  "another's, private": { id: '4', authorId: 'author2', isPrivate: true },
};

module('Acceptance | access table', function (hooks) {
  setupDemo(hooks);

  test('who can do what', async function (assert) {
    const session = this.owner.lookup('service:session');
    const signIn = (name) => () =>
      session.authenticate('password', name, 'demo');

    const table = await accessTable({
      users: {
        reader: signIn('reader'),
        author: signIn('author'),
        admin: signIn('admin'),
        'new terms': { id: 'reader', roles: [], hasNewTerms: true },
      },
      models: {
        account: {
          own: (user) => ({ id: user?.id }),
          other: { id: 'author2' },
        },
        post: POSTS,
      },
    });

    const guestMay = table.rules
      .filter(({ answers }) => answers.guest === 'yes')
      .map(({ string }) => string);
    assert.deepEqual(
      [...new Set(guestMay)],
      ['skip terms account', 'list post', 'read post'],
      'a guest may only read',
    );
    assert.deepEqual(
      [...table.rules, ...table.routes].filter(({ answers }) =>
        Object.values(answers).includes('error'),
      ),
      [],
      'no rule fails',
    );
  });
});
