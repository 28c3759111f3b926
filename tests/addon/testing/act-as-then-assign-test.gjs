import { render, settled } from '@ember/test-helpers';
import { PlainSession, setupRenderingApp } from 'dummy/tests/helpers/app';
import { RoutelessSession } from 'dummy/tests/helpers/session';
import { Ability, can } from 'ember-abilities';
import { actAs } from 'ember-abilities/test-support';
import { module, test } from 'qunit';

class PostAbility extends Ability {
  get canEdit() {
    return this.hasRole('editor');
  }
}

module('one question: setting currentUser after actAs', function (hooks) {
  setupRenderingApp(hooks, { 'abilities/post': PostAbility });

  for (const [what, user] of [
    ['another user', { id: 2 }],
    ['null', null],
  ]) {
    test.each(
      `${what} takes effect, on`,
      {
        'a plain session': [PlainSession],
        withCurrentUser: [RoutelessSession],
      },
      async function (assert, [Session]) {
        this.owner.register('service:session', Session);
        actAs({ id: 1, role: 'editor' });
        await render(<template>{{can "edit post"}}</template>);
        assert.dom().hasText('true');

        this.session.currentUser = user;
        await settled();
        assert.dom().hasText('false');
        assert.strictEqual(this.can.user, user);
        assert.strictEqual(this.session.currentUser, user);
      },
    );
  }
});
