import { render, settled } from '@ember/test-helpers';
import {
  protecting,
  setupGuards,
  through,
} from 'dummy/tests/addon/routing/guards-setup';
import { Box, setupRenderingApp } from 'dummy/tests/helpers/app';
import { routeWith } from 'dummy/tests/helpers/routing';
import { dataFor, RoutelessSession } from 'dummy/tests/helpers/session';
import { Ability, access, authorize, can, canFilter } from 'ember-abilities';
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
  textOf,
  texts,
} from './panel';

const application = <template>
  <AbilityInspector @open={{true}} />
  {{outlet}}
</template>;

const plain = (element) => textOf(element).replace(/ force yes no/g, '');
const route = (name) => plain(one(`.card[data-key="${name}"]`));
const RULES = '[aria-label="Rules over all routes"]';
const DENIAL = '[aria-label="Last denial"]';

module('inspector: guards and denials', function (hooks) {
  setupGuards(hooks);

  hooks.beforeEach(function () {
    this.start = async (routes, options) => {
      await this.boot('/about', {
        as: 'reader',
        templates: { application },
        routes: { about: routeWith(access('public')), ...routes },
        ...options,
      });
      await openTab('Routes');
    };
  });

  test('a route that is open on purpose is no warning', async function (assert) {
    await this.start({}, { settings: { forbiddenRoute: 'forbidden' } });
    assert.deepEqual(['about', 'forbidden', 'secret'].map(route), [
      'yes about current public',
      'yes forbidden public',
      'yes secret unguarded',
    ]);
    assert.false(texts('.card.unguarded h4').includes('about'));

    await search('public');
    assert.deepEqual(texts('h4'), ['about', 'forbidden']);
    assert.deepEqual(texts('h3 .count'), ['0 of 2 unguarded']);
  });

  test('tells of modelFor and live: false', async function (assert) {
    await this.start({
      'doc.edit': routeWith(authorize('edit area', { modelFor: 'doc' })),
      secret: routeWith(authorize('enter area', { live: false })),
    });
    assert.deepEqual(['doc.edit', 'secret'].map(route), [
      'depends doc.edit depends edit area on the model of doc',
      'no secret no enter area on entry only Admins only',
    ]);
  });

  test("shows a guard's mistake, even behind a no", async function (assert) {
    const wrong = authorize('edit area', { modelFor: 'dog' });
    await this.start({
      secret: routeWith(wrong),
      search: routeWith(authorize('enter area'), wrong),
    });
    assert.true(/^failed .*modelFor: "dog"/.test(route('secret')));
    assert.true(/^no .* failed .*modelFor: "dog"/.test(route('search')));
  });

  test('lists rules over all routes once, and on each route that they stop', async function (assert) {
    const second = new Box(false);
    this.gate.value = true;
    await this.start({
      application: protecting(
        through(this.gate, { redirectTo: 'old' }),
        through(second, { redirectTo: 'old' }),
      ),
    });
    assert.deepEqual(all(`${RULES} .guard`).map(plain), [
      'yes pass gate else to old',
      'no pass gate else to old Closed',
    ]);
    assert.deepEqual(['secret', 'old'].map(route), [
      'no secret yes signed in by protectRoutes no pass gate by protectRoutes Closed',
      'yes old yes signed in by protectRoutes',
    ]);

    await press('Force pass gate to yes');
    await this.link('secret');
    assert.strictEqual(
      route('secret'),
      'yes secret current yes signed in by protectRoutes',
    );
  });

  test('shows the last denial, without its query, while there is one', async function (assert) {
    const details = { plan: '<b>pro</b>', token: 'abcdefgh' };
    const attributes = { gate: this.gate, details };
    await this.start({
      doc: routeWith(
        authorize('pass gate', {
          on: 'model',
          attributes,
          redirectTo: 'about',
        }),
      ),
    });
    assert.strictEqual(one(DENIAL), null);

    await this.link('/docs/7/edit?q=code');
    assert.deepEqual(texts(`${DENIAL} dd`), [
      '/docs/7/edit',
      'pass gate',
      'Object #7',
      'Closed',
      'plan=<b>pro</b> token=[hidden]',
    ]);

    await this.become('admin');
    assert.strictEqual(one(DENIAL), null);
  });
});

module('inspector: lists, details and last answers', function (hooks) {
  class PostAbility extends Ability {
    get canEdit() {
      return this.model.isMine || this.deny('Not yours', this.model.details);
    }

    canShare(answer) {
      return this.user && answer.value();
    }
  }

  setupRenderingApp(hooks, {
    'abilities/post': PostAbility,
    'services/session': RoutelessSession,
  });

  const show = (posts) =>
    render(
      <template>
        <AbilityInspector @open={{true}} />
        {{#each (canFilter "edit post" posts.value) as |post|}}
          {{post.id}}
        {{/each}}
      </template>,
    );

  test("lists can-filter's checks, for as long as their items are in the list", async function (assert) {
    const posts = new Box([{ id: 1, isMine: true }, { id: 2 }, { id: 3 }]);
    await show(posts);
    assert.deepEqual(listed(), {
      'edit post': ['no Not yours ×2', 'yes by the rule'],
    });

    posts.value = [{ id: 2 }];
    await settled();
    assert.deepEqual(listed(), { 'edit post': ['no Not yours'] });
  });

  test('a search for an id finds that one row of 5,000', async function (assert) {
    const ids = [...Array(4996).keys(), '42-a', '42.1', 'a', 'ab'];
    await show(new Box(ids.map((id) => ({ id, title: 'Post' }))));

    for (const id of ['42', '4', '42-a', 'a']) {
      await search(`edit #${id}`);
      assert.deepEqual(listed(), { 'edit post': ['no Not yours'] });
      assert.strictEqual(factsOf('edit post').About, `Post #${id}`);
    }
  });

  test('shows and searches details', async function (assert) {
    const hostile = {
      get plan() {
        throw new Error('No');
      },
    };
    const details = [{ plan: 'pro' }, { plan: 'pro' }, 0, undefined, hostile];
    await show(new Box(details.map((details, id) => ({ id, details }))));
    assert.strictEqual(factsOf('edit post').Details, 'plan=pro 0 Object');

    await search('plan=pro');
    assert.deepEqual(listed(), { 'edit post': ['no Not yours ×2'] });
  });

  test('marks a last answer that stands beside an error', async function (assert) {
    const answer = { value: async () => true };
    await this.session.setup();
    await this.session.signIn(dataFor({ id: 1 }));
    await render(
      <template>
        <AbilityInspector @open={{true}} />
        {{can "share post" answer}}
      </template>,
    );
    answer.value = () => Promise.reject(new Error('Down'));
    this.session.refreshToken(dataFor({ id: 1 }, { access_token: 'new' }));
    await settled();

    await search('failed');
    assert.deepEqual(listed(), {
      'share post': ['yes Error: Down last answer'],
    });
  });
});
