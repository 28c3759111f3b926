import { click, find, render, settled, waitUntil } from '@ember/test-helpers';
import { Box, setupRenderingApp } from 'dummy/tests/helpers/app';
import { deferred } from 'dummy/tests/helpers/async';
import { dataFor, RoutelessSession } from 'dummy/tests/helpers/session';
import { Ability, can, CanService } from 'ember-abilities';
import AbilityInspector from 'ember-abilities/inspector';
import { module, test } from 'qunit';
import {
  all,
  factsOf,
  listed,
  one,
  openTab,
  press,
  search,
  shadow,
  textOf,
  texts,
  type,
} from './panel';

class PostAbility extends Ability {
  get canEdit() {
    return (
      this.hasRole(this.model?.title ?? '') || this.deny(this.model?.title)
    );
  }
}

const ada = { id: 1, name: 'Ada', roles: ['author'], permissions: ['posts:*'] };
const Open = <template><AbilityInspector @open={{true}} /></template>;

module('inspector: the panel', function (hooks) {
  setupRenderingApp(hooks, {
    'abilities/post': PostAbility,
    'services/session': RoutelessSession,
  });

  test('says who is asking, and what they are granted', async function (assert) {
    await render(Open);
    await openTab('User');
    assert.deepEqual(texts('.who'), ['A guest']);

    const loading = deferred();
    this.session.load = () => loading.promise;
    const signingIn = this.session.signIn(dataFor(ada)).catch(() => {});
    await waitUntil(() => texts('.who')[0] === 'The user is loading');
    loading.reject(new Error('Offline'));
    await signingIn;
    await settled();
    assert.deepEqual(texts('section p:not(.note)'), [
      'The user failed to load',
      'Error: Offline',
    ]);

    this.session.load = (data) => data.user;
    await this.session.signIn(dataFor(ada, { scope: 'read write' }));
    await settled();
    assert.deepEqual(texts('section'), [
      'Who is asking Ada #1',
      'roles 1 author',
      'permissions 1 posts:*',
      'scopes 2 read write',
    ]);
  });

  test("shows what an app's own user throws", async function (assert) {
    this.owner.register(
      'service:can',
      class extends CanService {
        get user() {
          throw new Error('No account');
        }
      },
    );
    await render(Open);
    await openTab('User');
    assert.deepEqual(texts('p.failed'), ['Error: No account']);
  });

  test('reasons and names are text', async function (assert) {
    const title = '<img class="made"> & <b>';
    const post = { title };
    await this.session.signIn(dataFor({ id: 1, name: title, roles: title }));
    await render(<template><Open />{{can "edit post" post}}</template>);
    this.can.can('edit post', { title: `${title}!` });
    await settled();

    assert.deepEqual(texts('.why'), ['by the rule', `${title}!`]);
    assert.strictEqual(factsOf('edit post').About, title);
    assert.deepEqual(texts('.who'), [`${title} #1`]);
    assert.deepEqual(all('img, b'), []);
  });

  test('shows no token, even one that has been replaced', async function (assert) {
    const user = { ...ada, apiKey: 'SECRET-0' };
    await this.session.signIn(dataFor(user, { access_token: 'SECRET-1' }));
    const post = { title: 'Sent SECRET-1 and eyJSECRET.eyJ9.c2ln' };
    await render(
      <template>
        <Open />
        {{can "edit post" post authToken="SECRET-2" user=user}}
      </template>,
    );
    this.session.refreshToken(dataFor(user, { access_token: 'SECRET-3' }));
    await settled();
    this.can.can('edit post', { title: 'Sent SECRET-3' });
    await settled();

    assert.deepEqual(listed(), {
      'edit post': ['no Sent [hidden] and [hidden]'],
    });
    for (const tab of ['Checks', 'User']) {
      await openTab(tab);
      assert.false(shadow().innerHTML.includes('SECRET'), tab);
    }
  });

  test('focus moves in, along the tabs, and back out', async function (assert) {
    const heard = [];
    await render(<template><AbilityInspector /></template>);
    find('ability-inspector').onkeydown = ({ key }) => heard.push(key);
    assert.deepEqual(texts('button, input'), ['Abilities']);

    await click(one('.launcher'));
    assert.strictEqual(shadow().activeElement, one('input'));
    await type('j');
    assert.deepEqual(heard, [], "the app's shortcuts are not set off");

    await openTab('Checks');
    const visited = [];
    for (const key of ['ArrowLeft', 'ArrowRight', 'End', 'Home']) {
      await type(key);
      visited.push(textOf(one('[aria-selected=true]:focus')));
    }
    assert.deepEqual(visited, ['User', 'Checks', 'User', 'Checks']);

    await type('Escape');
    assert.strictEqual(one('.panel'), null);
    assert.strictEqual(shadow().activeElement, one('.launcher'));
  });

  test('a change on the page takes away neither focus, the search nor what is open', async function (assert) {
    const isAsking = new Box(false);
    await render(
      <template>
        <Open />
        {{can "edit posts"}}
        {{#if isAsking.value}}{{can "edit post"}}{{/if}}
      </template>,
    );
    await search('edit');
    await click(one('summary'));
    await press('Force edit posts to yes');
    isAsking.value = true;
    await settled();

    assert.strictEqual(
      shadow().activeElement.ariaLabel,
      'Force edit posts to yes',
    );
    assert.strictEqual(one('input').value, 'edit');
    assert.deepEqual(
      all('details').map(({ open }) => open),
      [false, true],
    );

    await press('Reset all');
    assert.strictEqual(shadow().activeElement, one('[role=tabpanel]'));
  });

  test('moves out of the way', async function (assert) {
    await render(Open);
    await press('Move to the other side');
    assert.true(one('.root').getBoundingClientRect().left < 20);
  });

  test('styles go neither in nor out', async function (assert) {
    const PROPERTIES = ['color', 'font', 'letterSpacing', 'padding', 'width'];
    const looks = (...elements) =>
      elements.map((element) =>
        PROPERTIES.map((name) => getComputedStyle(element)[name]),
      );
    const isShown = new Box(false);
    await render(
      <template>
        <h2 class="card">Mine</h2>
        {{#if isShown.value}}<Open />{{/if}}
      </template>,
    );
    const outside = looks(find('h2'));
    isShown.value = true;
    await settled();
    assert.deepEqual(looks(find('h2')), outside);

    const inside = looks(...all('*'));
    const { x, y } = one('.panel').getBoundingClientRect();
    const style = document.createElement('style');
    style.textContent = `#ember-testing, #ember-testing * {
      color: red !important; font: italic 40px serif !important; letter-spacing: 9px !important;
      padding: 30px !important; transform: translateX(50px) !important; --card: red; --text: red;
    }`;
    this.element.append(style);
    assert.dom('h2').hasStyle({ color: 'rgb(255, 0, 0)' });
    assert.deepEqual(looks(...all('*')), inside);
    assert.propContains(one('.panel').getBoundingClientRect().toJSON(), {
      x,
      y,
    });
    style.remove();
  });
});
