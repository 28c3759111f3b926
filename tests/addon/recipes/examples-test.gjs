import { click, fillIn, render, settled } from '@ember/test-helpers';
import { setupRenderingApp } from 'dummy/tests/helpers/app';
import { RoutelessSession } from 'dummy/tests/helpers/session';
import { disableUnless, explain } from 'ember-abilities';
import { actAs } from 'ember-abilities/test-support';
import OAuth2PasswordGrant from 'ember-simple-auth/authenticators/oauth2-password-grant';
import { module, test } from 'qunit';
import LoginForm from './login-form';
import ReportAbility from './report-ability';

class OAuth2 extends OAuth2PasswordGrant {
  static id = 'oauth2';

  async makeRequest(_, { username, password }) {
    if (password !== 'secret') throw new Error('invalid_grant');
    return { access_token: 'a', user: { id: username } };
  }
}

module("the manual's examples", function (hooks) {
  setupRenderingApp(hooks, {
    'abilities/report': ReportAbility,
    'services/session': class extends RoutelessSession {
      createAuthenticators(owner) {
        return [new OAuth2(owner)];
      }
    },
  });

  test('the login form signs in with a password', async function (assert) {
    await render(LoginForm);
    await fillIn('[name=email]', 'ada@example.com');
    await click('button');
    assert.dom('[role=alert]').exists();

    await fillIn('[name=password]', 'secret');
    await click('button');
    assert.strictEqual(this.can.user.id, 'ada@example.com');
  });

  test('an upgrade enables the export button', async function (assert) {
    this.session.load = () => ({ id: 1, plan: 'free' });
    await this.session.authenticate('oauth2', 'ada', 'secret');
    await render(
      <template>
        <button type="button" {{disableUnless "export report"}}>Export</button>
      </template>,
    );
    assert.dom('button').hasAria('disabled', 'true');

    this.session.load = () => ({ id: 1, plan: 'pro' });
    await this.session.reloadUser();
    await settled();
    assert.dom('button').doesNotHaveAria('disabled');
  });

  test('a user on the free plan gets a link to the prices', async function (assert) {
    actAs({ id: 1, plan: 'free' });
    await render(
      <template>
        {{#let (explain "export report") as |decision|}}
          {{#if decision.allowed}}
            <button type="button">Export</button>
          {{else if decision.details.plan}}
            <a href="/pricing">{{decision.reason}}</a>
          {{/if}}
        {{/let}}
      </template>,
    );
    assert.dom('a').hasText('Export is part of the Pro plan.');

    actAs({ id: 1, plan: 'pro' });
    await settled();
    assert.dom('a').doesNotExist();
    assert.dom('button').exists();
  });
});
