import { get } from '@ember/helper';
import { fillIn, render, settled, visit } from '@ember/test-helpers';
import Component from '@glimmer/component';
import config from 'dummy/config/environment';
import { Box } from 'dummy/tests/helpers/app';
import {
  place,
  routeWith,
  setupRouting,
  shownError,
} from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { ability, authorize, can, cannot, explain } from 'ember-abilities';
import { RemoteAbility } from 'ember-abilities/remote';
import {
  actAs,
  allow,
  deny,
  setupAbilityAssertions,
} from 'ember-abilities/test-support';
import { hbs } from 'ember-cli-htmlbars';
import QUnit, { module, test } from 'qunit';
import OwnFormatPolicy from './recipes/own-format';
import {
  ADA,
  BOB,
  PostAbility,
  postsUpTo,
  sessionOf,
  setupRemote,
  setupRemoteOverHttp,
  setupServer,
  shown,
} from './setup';

setupAbilityAssertions(QUnit.assert);

class Card extends Component {
  @ability('post') postAbility;

  <template>
    <li>{{this.postAbility.canEdit}}</li>
  </template>
}

module('remote: wherever async rules work', function (hooks) {
  setupRemoteOverHttp(hooks);
  hooks.beforeEach(function () {
    return this.server.script({
      grants: ['ada edit 1', 'ada change-title 1', 'bob edit 2'],
    });
  });

  test('the helpers and @ability share a request, and need none when shown again', async function (assert) {
    const posts = new Box(postsUpTo(2));
    await render(
      <template>
        <ul>
          {{#each posts.value as |post|}}
            <li>{{can "edit post" post}}</li>
            <li>{{cannot "edit post" post}}</li>
            <li>{{get (explain "edit post" post) "reason"}}</li>
            <Card @post={{post}} />
          {{/each}}
        </ul>
      </template>,
    );
    const expected = 'true false  true false true No: ada edit 2 false';
    assert.strictEqual(shown(), expected);

    posts.value = postsUpTo(2);
    await settled();
    assert.strictEqual(shown(), expected);
    assert.deepEqual(await this.server.asked({ open: 0 }), ['ada-1: 1,2']);
  });

  test('typing survives a token refresh, and refresh() brings a new no', async function (assert) {
    const post = { id: 1 };
    await render(
      <template>
        {{#if (can "edit post" post)}}<input aria-label="Title" />{{/if}}
      </template>,
    );
    await fillIn('input', 'Half');
    this.session.refreshToken(sessionOf(ADA, 2));
    await this.server.exchanges({ count: 2 });
    await settled();
    assert.dom('input').hasValue('Half');

    await this.server.script({});
    this.can.refresh();
    await settled();
    assert.dom('input').doesNotExist();
    assert.deepEqual(await this.server.asked({ open: 0 }), [
      'ada-1: 1',
      'ada-2: 1',
      'ada-2: 1',
    ]);
  });

  test('filterAsync and permittedFieldsAsync make one request, and reject if it fails', async function (assert) {
    const both = () => [
      this.can.filterAsync('edit post', postsUpTo(3)),
      this.can.permittedFieldsAsync('change field of post', { id: 1 }, [
        'body',
        'title',
      ]),
    ];
    assert.deepEqual(await Promise.all(both()), [[{ id: 1 }], ['title']]);
    assert.deepEqual(await this.server.asked({ open: 0 }), [
      'ada-1: 1,1,1,2,3',
    ]);

    await this.server.script({ status: 500 });
    this.can.refresh();
    await Promise.all(
      both().map((list) => assert.rejects(list, /answered 500/)),
    );
  });

  test('an empty list and a rule that answers by itself send nothing', async function (assert) {
    assert.deepEqual(await this.can.filterAsync('edit post', []), []);
    assert.true(this.can.can('read post'));
    assert.false(this.can.can('delete post', { id: 1 }, { user: null }));
    await settled();
    assert.deepEqual(await this.server.asked(), []);
  });

  test('a rule that asks another hands on its user and gets the reason', async function (assert) {
    this.define(
      'comment',
      class extends RemoteAbility {
        canHide() {
          return this.allowsAsync('edit post', this.model.post);
        }
      },
    );
    await assert.rejects(
      this.can.authorize('hide comment', { post: { id: 1 } }, { user: BOB }),
      /No: bob edit 1/,
    );
  });

  test('onDecision says that the server decided', async function (assert) {
    this.can.onDecision(({ string, decidedBy }) =>
      assert.step(`${string}: ${decidedBy}`),
    );
    await this.can.canAsync('read post');
    await this.can.canAsync('edit post', { id: 1 });
    await settled();
    assert.verifySteps(['read post: rule', 'edit post: server']);
  });

  test('allow() and deny() send nothing', async function (assert) {
    const post = { id: 2 };
    allow('edit post');
    deny('delete post');
    await render(
      <template>{{can "edit post" post}} {{can "delete post" post}}</template>,
    );
    assert.dom().hasText('true false');
    assert.deepEqual(await this.server.asked(), []);
  });

  test('assert.can() waits, and actAs() is another person', async function (assert) {
    await assert.can('edit post', { id: 1 });
    actAs(BOB);
    await assert.cannot('edit post', { id: 1 });
    await assert.can('edit post', { id: 2 });
  });
});

module('remote: routes', function (hooks) {
  setupRouting(hooks);
  setupServer(hooks);

  hooks.beforeEach(async function () {
    this.define('post', PostAbility);
    await this.server.script({ grants: ['reader edit 1'] });
    this.open = (url) =>
      this.boot(url, {
        as: 'reader',
        routes: { doc: routeWith(authorize('edit post', { on: 'model' })) },
        templates: {
          about: hbs`<ul>{{#each (array 1 2) as |id|}}<li>{{can-visit "doc" (hash id=id)}}</li>{{/each}}</ul>`,
        },
      });
  });

  test('can-visit asks once for a menu, and the guard reuses the answer', async function (assert) {
    await this.open('/about');
    assert.strictEqual(shown(), 'true false');

    await visit('/docs/1');
    assert.strictEqual(place(), '/docs/1 doc doc.index');
    assert.strictEqual((await this.server.exchanges()).length, 1);
  });

  test("a guard gives the server's reason", async function (assert) {
    await this.open('/docs/2');
    assert.strictEqual(shownError(), 'No: reader edit 2');
    assert.false(this.log.includes('doc:render'));
  });

  test('a failing server keeps everyone out, and is asked once', async function (assert) {
    await this.server.script({ grants: ['reader edit 1'], status: 500 });
    await this.open('/docs/1');
    assert.strictEqual(
      shownError(),
      'ember-abilities: the server answered 500.',
    );
    assert.false(this.log.includes('doc:render'));
    assert.strictEqual((await this.server.exchanges()).length, 1);
  });

  test('a failing server hides the links of a menu, and is asked once', async function (assert) {
    await this.server.script({ grants: ['reader edit 1'], status: 500 });
    await this.open('/about');
    assert.strictEqual(shown(), 'false false');
    assert.strictEqual((await this.server.exchanges()).length, 1);
  });

  test.each(
    'after refresh(), a page stays while the server is asked once, and is left on',
    {
      'a no': [{}, 'No: reader edit 1'],
      'no failure': [{ status: 500 }, undefined],
    },
    async function (assert, [script, message]) {
      await this.open('/docs/1');
      await this.server.script({ ...script, isHeld: true });
      this.can.refresh();
      await this.server.exchanges({ count: 2 });
      assert.strictEqual(place(), '/docs/1 doc doc.index');

      await this.server.script(script);
      await this.server.release(1);
      await settled();
      assert.strictEqual(shownError(), message);
      assert.strictEqual((await this.server.exchanges()).length, 2);
    },
  );
});

module("remote: the recipe for a backend's own format", function (hooks) {
  setupRemote(hooks, OwnFormatPolicy);

  const realFetch = window.fetch;
  hooks.beforeEach(function () {
    window.fetch = (url, options) =>
      realFetch(url.replace('/api', config.apiRoot), options);
    return fetch('/api/reset', { method: 'POST' });
  });
  hooks.afterEach(() => (window.fetch = realFetch));

  test("asks the demo's server", async function (assert) {
    await assert.rejects(
      this.can.canAsync('delete post', { id: 2 }),
      /said 401/,
    );

    const grant = await fetch('/api/token', {
      method: 'POST',
      body: new URLSearchParams(
        'grant_type=password&client_id=demo&username=author&password=demo',
      ),
    });
    await this.session.signIn(dataFor({ id: 'author' }, await grant.json()));
    assert.deepEqual(await this.can.filterAsync('delete post', postsUpTo(4)), [
      { id: 2 },
    ]);
    assert.false(
      await this.can.canAsync('delete post', { id: 2 }, { user: BOB }),
    );
  });
});
