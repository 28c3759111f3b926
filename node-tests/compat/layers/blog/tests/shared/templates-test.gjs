import { render, settled } from '@ember/test-helpers';
import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';
import { ability, can, cannot } from 'ember-abilities';
import explain from 'ember-abilities/helpers/explain';
import { setupRenderingTest } from 'ember-qunit';
import { module, test } from 'qunit';
import { signIn, signOut } from '../helpers/session';

class Post {
  @tracked authorId = 'bob';
  @tracked blog = Promise.resolve({ isOpen: true });
}

module('templates', function (hooks) {
  setupRenderingTest(hooks);

  test('helpers follow the user and the model', async function (assert) {
    const post = new Post();
    await render(
      <template>{{can "edit post" post}} {{cannot "edit post" post}}</template>,
    );
    assert.dom().hasText('false true');

    await signIn('bob');
    assert.dom().hasText('true false');

    post.authorId = 'cy';
    await settled();
    assert.dom().hasText('false true');

    await signIn('cy');
    assert.dom().hasText('true false');

    await signOut();
    assert.dom().hasText('false true');
  });

  test('helpers settle async rules', async function (assert) {
    const post = new Post();
    await render(<template>{{can "publish post" post}}</template>);
    assert.dom().hasText('true');

    post.blog = new Promise((resolve) => setTimeout(resolve, 20, {}));
    await settled();
    assert.dom().hasText('false');
  });

  test('explain gives the reason', async function (assert) {
    await render(
      <template>
        {{#let
          (explain "change settings")
          as |decision|
        }}{{decision.reason}}{{/let}}
      </template>,
    );
    assert.dom().hasText('Admins only');
  });

  test('@ability follows an argument', async function (assert) {
    class Toolbar extends Component {
      @ability('post') ability;

      <template>{{this.ability.canEdit}} {{this.ability.canPublish}}</template>
    }
    const post = new Post();
    await signIn('bob');
    await render(<template><Toolbar @post={{post}} /></template>);
    assert.dom().hasText('true true');

    post.authorId = 'cy';
    await settled();
    assert.dom().hasText('false true');
  });
});
