import { click, findAll, visit } from '@ember/test-helpers';
import { module, test } from 'qunit';
import { setupDemo, switchTo, visitAs } from './setup';

function table() {
  return Object.fromEntries(
    findAll('tbody tr').map((row) => {
      const [label, ...cells] = [...row.cells].map((cell) =>
        cell.textContent.trim(),
      );
      return [label, cells.join(' ')];
    }),
  );
}

// Guest, reader, author, second author, admin.
const EXPECTED = {
  'Read “Notes for members”': 'No Yes Yes Yes Yes',
  'Write a post': 'No No Yes Yes Yes',
  'Edit “Welcome to the demo”': 'No No No No Yes',
  'Edit “Notes for members”': 'No No No Yes Yes',
  'Edit “Some rules have to ask”': 'No No Yes No Yes',
  'Edit “A button that says why”': 'No No Yes No Yes',
  'Pin a post': 'No No No No Yes',
  'Manage accounts': 'No No No No Yes',
};

module('Demo | who can do what', function (hooks) {
  setupDemo(hooks);

  test('the answers are the same whoever is looking', async function (assert) {
    await visit('/permissions');
    assert.deepEqual(table(), EXPECTED);
    assert.dom('th[aria-current]').hasText('Guest');

    await switchTo('admin');
    assert.deepEqual(table(), EXPECTED);
    assert.dom('th[aria-current]').hasText('Admin');
  });

  test('it follows the roles that an admin gives and takes', async function (assert) {
    await visitAs('admin', '/accounts');
    await click('[data-roles="reader"] [data-role="author"]');
    await click('[data-roles="author2"] [data-role="author"]');

    const changed = {
      ...EXPECTED,
      'Write a post': 'No Yes Yes No Yes',
      'Edit “Notes for members”': 'No No No No Yes',
    };
    assert.deepEqual(table(), changed);

    await visit('/permissions');
    assert.deepEqual(table(), changed, 'the server kept the change');
  });

  test('an admin cannot change their own roles', async function (assert) {
    await visitAs('admin', '/accounts');

    assert.dom('fieldset:disabled').exists({ count: 1 });
    assert.dom('fieldset:disabled').hasAttribute('data-roles', 'admin');
  });
});
