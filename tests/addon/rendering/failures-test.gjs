import { setOwner } from '@ember/owner';
import { render, settled } from '@ember/test-helpers';
import Component from '@glimmer/component';
import { PlainSession, setupRenderingApp } from 'dummy/tests/helpers/app';
import { Ability, ability, can, cannot, explain } from 'ember-abilities';
import { CanHelper } from 'ember-abilities/classic';
import { module, test } from 'qunit';

class PostAbility extends Ability {
  get canEdit() {
    return this.user.id === 1;
  }

  get canBreak() {
    throw new RangeError('broken');
  }
}

class Card extends Component {
  @ability('post') checks;

  <template>{{this.checks.canEdit}}</template>
}

module('a rule that throws in a template', function (hooks) {
  setupRenderingApp(hooks, {
    'abilities/post': PostAbility,
    'services/session': PlainSession,
  });

  test('is denied and logged once at sign-out, and recovers', async function (assert) {
    this.session.currentUser = { id: 1 };
    await render(
      <template>
        {{can "edit post"}}
        {{cannot "edit post"}}
        {{CanHelper "edit post"}}
        <Card />
        {{#let
          (explain "edit post")
          as |decision|
        }}{{decision.error.name}}{{/let}}
      </template>,
    );
    assert.dom().hasText('true false true true');

    this.session.currentUser = null;
    await settled();
    assert.dom().hasText('false true false false TypeError');
    assert.strictEqual(this.logged.length, 1);
    assert.true(this.logged[0].includes('"edit post" is denied'));

    this.session.currentUser = { id: 1 };
    await settled();
    assert.dom().hasText('true false true true');
  });

  test('in development it throws if there is a user, and a typo always does', function (assert) {
    const holder = new (class {
      @ability('post') post;
      @ability('psot') psot;
    })();
    setOwner(holder, this.owner);
    assert.false(holder.post.canBreak);
    assert.throws(() => holder.post.canEdti, /does not define/);
    assert.throws(() => holder.psot.canEdit, /does not exist/);

    this.session.currentUser = { id: 1 };
    assert.throws(() => holder.post.canBreak, RangeError);
  });
});
