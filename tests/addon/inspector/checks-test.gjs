import { click, render, settled, waitUntil } from '@ember/test-helpers';
import Component from '@glimmer/component';
import { Box, PlainSession, setupRenderingApp } from 'dummy/tests/helpers/app';
import { deferred, pause } from 'dummy/tests/helpers/async';
import { Ability, ability, can, cannot, CanService } from 'ember-abilities';
import { Ability as ClassicAbility } from 'ember-abilities/classic';
import { AbilityInspector } from 'ember-abilities/inspector';
import { PolicyService, RemoteAbility } from 'ember-abilities/remote';
import { deny } from 'ember-abilities/test-support';
import { module, test } from 'qunit';
import {
  all,
  factsOf,
  HISTORY,
  listed,
  one,
  PAGE,
  press,
  search,
  texts,
} from './panel';

let runs;

class PostAbility extends Ability {
  canRead = true;
  canBan = true;

  before(rule) {
    runs++;
    return rule === 'canBan' ? false : undefined;
  }

  fallback() {
    return true;
  }

  get canWrite() {
    return (
      (this.hasRole('author') && this.hasPermission('posts:write')) ||
      this.deny('Writers only')
    );
  }

  get canEdit() {
    return this.model.by === this.user?.id || this.deny('Not yours');
  }

  get canPin() {
    return this.allows('write post');
  }

  get canQuote() {
    return this.deny(this.model.title);
  }

  canPublish(answer) {
    return answer();
  }

  canShare(answer) {
    return this.allowsAsync('publish post', answer);
  }
}

const ada = { id: 1, name: 'Ada', roles: ['author'] };
const mine = { id: 7, title: 'Mine', by: 1 };
const theirs = { id: 8, title: 'Theirs', by: 2 };
const shows = (string, line) => waitUntil(() => listed()[string]?.[0] === line);

function setup(hooks) {
  setupRenderingApp(hooks, {
    'abilities/post': PostAbility,
    'services/session': PlainSession,
  });
  hooks.beforeEach(function () {
    runs = 0;
    this.session.currentUser = ada;
  });
}

module('inspector: checks', function (hooks) {
  setup(hooks);

  test('groups equal checks, and follows the page', async function (assert) {
    const posts = new Box([mine, theirs, { ...theirs, id: 9 }]);
    await render(
      <template>
        <AbilityInspector @open={{true}} />
        {{#each posts.value as |post|}}{{can "edit post" post}}{{/each}}
        {{cannot "read post"}}
        {{can null}}
      </template>,
    );
    assert.deepEqual(listed(), {
      'edit post': ['no Not yours ×2', 'yes by the rule'],
      'read post': ['yes by the rule'],
    });
    assert.deepEqual(factsOf('edit post'), {
      Ability: 'post',
      Rule: 'canEdit',
      'Decided by': 'the rule',
      About: 'Theirs #8 Theirs #9',
    });
    assert.deepEqual(listed(HISTORY), {});

    posts.value = [];
    await settled();
    assert.deepEqual(Object.keys(listed()), ['read post']);
  });

  test('shows what decided, the grants, and checks made in turn', async function (assert) {
    deny('read post');
    await render(
      <template>
        <AbilityInspector @open={{true}} />
        {{can "ban post"}}
        {{can "frame post"}}
        {{can "pin post"}}
        {{can "read post"}}
        {{can "write post" field="title"}}
      </template>,
    );
    assert.deepEqual(listed(), {
      'ban post': ['no by the before hook'],
      'frame post': ['yes by the fallback hook'],
      'pin post': ['no Writers only'],
      'read post': ['no by an override'],
      'write post': ['no Writers only'],
    });
    const { Grants, About } = factsOf('write post');
    assert.strictEqual(Grants, 'has role author lacks permission posts:write');
    assert.strictEqual(About, 'field=title');
    assert.true(
      /^write post .* no Writers only .* lacks permission/.test(
        factsOf('pin post').Asked,
      ),
    );
  });

  test('an async check is pending, answered, refreshing and failed', async function (assert) {
    let reply = deferred();
    const answer = () => reply.promise;
    const rendered = render(
      <template>
        <AbilityInspector @open={{true}} />
        {{can "share post" answer}}
      </template>,
    );
    await pause();
    await shows('share post', 'pending');

    reply.resolve(true);
    await rendered;
    assert.deepEqual(texts(`${PAGE} summary`), [
      'yes by the rule',
      'yes by the rule',
    ]);

    reply = deferred();
    this.can.refresh();
    await shows('share post', 'yes by the rule refreshing');

    reply.reject(new Error('Offline'));
    await settled();
    assert.deepEqual(listed(), { 'share post': ['failed Error: Offline'] });
  });

  test('takes in @ability, classic abilities, and a getter that asks the service', async function (assert) {
    this.define('note', ClassicAbility.extend({ canRead: false }));
    const service = this.can;
    class Menu extends Component {
      @ability('post') post;

      get mayEdit() {
        return service.can('edit post', theirs);
      }

      <template>{{this.post.canWrite}} {{this.mayEdit}}</template>
    }
    await render(
      <template>
        <AbilityInspector @open={{true}} />
        <Menu />
        {{can "read note"}}
      </template>,
    );
    assert.deepEqual(listed(), {
      'read note': ['no by the rule'],
      'write post': ['no Writers only'],
    });
    assert.deepEqual(listed(HISTORY), { 'edit post': ['no Not yours'] });
  });

  test("shows the server's answer and reason", async function (assert) {
    this.define(
      'note',
      class extends RemoteAbility {
        canEdit() {
          return this.ask('edit');
        }
      },
    );
    this.owner.register(
      'service:policy',
      class extends PolicyService {
        decide = async () => [{ allowed: false, reason: 'Locked' }];
      },
    );
    await render(
      <template>
        <AbilityInspector @open={{true}} />
        {{can "edit note" mine}}
      </template>,
    );
    assert.deepEqual(listed(), { 'edit note': ['no Locked'] });
    assert.strictEqual(factsOf('edit note')['Decided by'], 'the server');
  });

  test('searches strings, reasons, grants and models', async function (assert) {
    await render(
      <template>
        <AbilityInspector @open={{true}} />
        {{can "edit post" mine}}
        {{can "edit post" theirs}}
        {{can "write post"}}
      </template>,
    );
    const found = async (text) => (await search(text), listed());
    const write = { 'write post': ['no Writers only'] };

    assert.deepEqual(await found('WRITE'), write);
    assert.deepEqual(await found('author'), write);
    assert.deepEqual(await found('yours'), { 'edit post': ['no Not yours'] });
    assert.deepEqual(await found('edit mine'), {
      'edit post': ['yes by the rule'],
    });
    assert.deepEqual(await found('('), {});
  });

  test('runs no rule again, whatever is opened', async function (assert) {
    await render(
      <template>
        {{can "pin post"}}
        {{can "edit post" mine}}
        <AbilityInspector />
      </template>,
    );
    await click(one('.launcher'));
    for (const element of all('summary')) await click(element);
    await search('post');
    for (const element of all('[role=tab]')) await click(element);

    assert.strictEqual(runs, 3);
  });

  test('10,000 checks make a small panel, in which each can be found', async function (assert) {
    const posts = Array.from({ length: 5000 }, (_, id) => ({
      id,
      title: `Post ${id}.`,
    }));
    await render(
      <template>
        <AbilityInspector @open={{true}} />
        {{#each posts as |post|}}
          {{can "edit post" post}}{{can "quote post" post}}
        {{/each}}
      </template>,
    );
    assert.deepEqual(texts(`${PAGE} h3`), ['On this page 10,000']);
    assert.deepEqual(listed()['edit post'], ['no Not yours ×5,000']);
    assert.true(all('*').length < 300, `${all('*').length} elements`);

    await click(one('[data-key="quote post"] > .more'));
    assert.strictEqual(listed()['quote post'].length, 55);

    await search('#4321');
    assert.deepEqual(listed(), {
      'edit post': ['no Not yours'],
      'quote post': ['no Post 4321.'],
    });
    assert.strictEqual(runs, 10_000);
  });
});

module('inspector: history', function (hooks) {
  setup(hooks);
  hooks.beforeEach(() =>
    render(<template><AbilityInspector @open={{true}} /></template>),
  );

  test('keeps the last answer to each question, newest first', async function (assert) {
    const post = { ...mine };
    this.can.can('edit post', post);
    post.by = 2;
    this.can.can('edit post', post);
    await this.can.authorize('pin post').catch(() => {});
    await settled();

    assert.deepEqual(Object.entries(listed(HISTORY)), [
      ['pin post', ['no Writers only enforced']],
      ['edit post', ['no Not yours']],
    ]);
  });

  test('is bounded', async function (assert) {
    this.can.can('read post');
    this.can.filter(
      'edit post',
      Array.from({ length: 600 }, () => ({})),
    );
    await settled();
    assert.deepEqual(listed(HISTORY), { 'edit post': ['no Not yours ×500'] });
  });

  test("outlasts a reload of the user, but not another person's sign-in", async function (assert) {
    const slow = deferred();
    this.can.can('read post');
    this.can.explain('publish post', () => slow.promise);
    await pause();

    this.session.currentUser = { ...ada };
    await settled();
    assert.deepEqual(Object.keys(listed(HISTORY)), ['read post']);

    this.session.currentUser = { id: 2 };
    await settled();
    assert.deepEqual(listed(HISTORY), {});

    slow.resolve(true);
    await pause();
    await settled();
    assert.deepEqual(listed(HISTORY), {}, 'a late answer stays out too');
  });
});

module('inspector: forcing', function (hooks) {
  setup(hooks);

  const isShown = new Box();
  const Page = <template>
    {{#if isShown.value}}<AbilityInspector @open={{true}} />{{/if}}
    {{can "write post"}}
    {{can "pin post"}}
    {{can "read posts"}}
  </template>;
  hooks.beforeEach(() => void (isShown.value = true));

  test('changes the page and the service, shows while it is on, and is undone', async function (assert) {
    await render(Page);
    assert.dom().hasText('false false true');

    await press('Force write post to yes');
    await press('Force read posts to no');
    assert.dom().hasText('true true false');
    assert.strictEqual(
      this.can.explain('read post').reason,
      'Forced in the inspector.',
    );
    assert.deepEqual(listed()['write post'], ['yes by an override forced']);
    assert.deepEqual(texts('[role=status]'), [
      'Forced write post: yes × read posts: no × Reset all',
    ]);

    await press('Close');
    assert.deepEqual(texts('button'), ['Abilities: 2 forced']);
    await click(one('.launcher'));

    await press('Force write post to yes');
    assert.dom().hasText('false false false');
    await press('Stop forcing read posts');
    assert.dom().hasText('false false true');

    await press('Force pin post to yes');
    await press('Reset all');
    assert.dom().hasText('false false true');
    assert.deepEqual(texts('.launcher, [role=status]'), ['', 'Abilities']);
  });

  test('ends at once for another person', async function (assert) {
    await render(Page);
    await press('Force write post to yes');
    await press('Close');

    this.session.currentUser = { id: 2 };
    assert.false(this.can.can('write post'));
    await settled();
    assert.dom().hasText('false false true');
    assert.deepEqual(texts('.launcher'), ['Abilities']);
  });

  test("ends with the component, and leaves a test's own answers", async function (assert) {
    deny('read post');
    await render(Page);
    await press('Force write post to yes');
    assert.dom().hasText('true true false');

    isShown.value = false;
    await settled();
    assert.dom().hasText('false false false');
  });

  test("works through an app's own can", async function (assert) {
    this.owner.register(
      'service:can',
      class extends CanService {
        can(...args) {
          return super.can(...args);
        }
      },
    );
    await render(Page);
    await press('Force write post to yes');
    assert.dom().hasText('true true true');
    assert.deepEqual(listed(HISTORY), {});
  });
});
