import { clearRender, render, settled } from '@ember/test-helpers';
import { Box, PlainSession, setupRenderingApp } from 'dummy/tests/helpers/app';
import { deferred, pause } from 'dummy/tests/helpers/async';
import { Ability, can, cannot, explain } from 'ember-abilities';
import { hbs } from 'ember-cli-htmlbars';
import { module, test } from 'qunit';

class PostAbility extends Ability {
  get canEdit() {
    return (
      (this.user?.id === this.model.authorId && !this.isLocked) ||
      this.deny('<b>Not</b> yours')
    );
  }

  canPublish(answer) {
    return answer();
  }

  async canWrite() {
    await null;
    return this.user !== null;
  }
}

const Status = <template>
  {{#let (explain "publish post" @rule) as |decision|}}
    {{decision.allowed}}/{{decision.isPending}}/{{decision.error.message}}
  {{/let}}
</template>;

module('helpers', function (hooks) {
  setupRenderingApp(hooks, {
    'abilities/post': PostAbility,
    'services/session': PlainSession,
  });

  test('resolve by name in .hbs, and give booleans', async function (assert) {
    this.session.currentUser = { id: 1 };
    this.post = { authorId: 1 };
    await render(hbs`
      {{can "edit post" this.post}} {{cannot "edit post" this.post}}
      {{get (explain "edit post" this.post isLocked=true) "reason"}}
    `);
    assert.dom().hasText('true false <b>Not</b> yours');
  });

  test('follow the user, the model, the attributes and the string', async function (assert) {
    const [string, post, isLocked] = ['edit post', { authorId: 1 }, false].map(
      (value) => new Box(value),
    );
    await render(
      <template>
        {{can string.value post.value isLocked=isLocked.value}}
        {{cannot string.value post.value isLocked=isLocked.value}}
      </template>,
    );
    assert.dom().hasText('false true');

    for (const [change, text] of [
      [() => (this.session.currentUser = { id: 1 }), 'true false'],
      [() => (isLocked.value = true), 'false true'],
      [() => (isLocked.value = false), 'true false'],
      [() => (post.value = { authorId: 2 }), 'false true'],
      [() => (string.value = 'write post'), 'true false'],
      [() => (string.value = null), 'false true'],
      [() => (string.value = undefined), 'false true'],
    ]) {
      change();
      await settled();
      assert.dom().hasText(text, String(change));
    }
  });

  test('are denied while pending, and settle without running the rule again', async function (assert) {
    const answer = deferred();
    const rule = () => (assert.step('rule'), answer.promise);

    render(
      <template>
        {{can "publish post" rule}}
        {{cannot "publish post" rule}}
        <Status @rule={{rule}} />
      </template>,
    );
    await pause();
    assert.dom().hasText('false true false/true/');

    answer.resolve(true);
    await settled();
    assert.dom().hasText('true false true/false/');
    assert.verifySteps(['rule', 'rule', 'rule']);
  });

  test('settled() waits for a slow rule', async function (assert) {
    const rule = () => new Promise((resolve) => setTimeout(resolve, 40, true));
    await render(<template>{{can "publish post" rule}}</template>);
    assert.dom().hasText('true');
  });

  test('a rejection denies, shows in explain and is logged once', async function (assert) {
    const rule = () => Promise.reject(new Error('offline'));
    await render(
      <template>
        {{can "publish post" rule}}
        {{cannot "publish post" rule}}
        <Status @rule={{rule}} />
      </template>,
    );
    assert.dom().hasText('false true false/false/offline');
    assert.deepEqual(this.logged, [
      'ember-abilities: "publish post" is denied, because its rule failed. Error: offline',
    ]);
  });

  test('an older answer that arrives last is dropped, and is not waited for', async function (assert) {
    const [older, newer] = [deferred(), deferred()];
    const question = new Box(older);
    const rule = () => question.value.promise;

    render(<template>{{can "publish post" rule}}</template>);
    await pause();
    question.value = newer;
    newer.resolve(false);
    await settled();

    older.resolve(true);
    await pause();
    assert.dom().hasText('false');
  });

  test('a yes goes as soon as the question changes', async function (assert) {
    const rule = new Box(async () => true);
    await render(<template>{{can "publish post" rule.value}}</template>);
    assert.dom().hasText('true');

    rule.value = () => deferred().promise;
    await pause();
    assert.dom().hasText('false');
    await clearRender();
  });

  test('teardown while pending neither hangs nor logs', async function (assert) {
    const answer = deferred();
    const rule = () => answer.promise;
    render(<template>{{can "publish post" rule}}</template>);
    await pause();
    await clearRender();

    answer.reject(new Error('late'));
    await pause();
    assert.deepEqual(this.logged, []);
  });

  test('a rule that reads the user after an await follows the user', async function (assert) {
    this.session.currentUser = { id: 1 };
    await render(<template>{{can "write post"}}</template>);
    assert.dom().hasText('true');

    this.session.currentUser = null;
    await settled();
    assert.dom().hasText('false');
  });

  test('a thousand rows run their rule once each', async function (assert) {
    const runs = [];
    const answers = Array.from({ length: 1000 }, deferred);
    const rules = answers.map(
      ({ promise }, i) =>
        () => (runs.push(i), promise),
    );

    render(
      <template>
        {{#each rules as |rule|}}{{#if (can "publish post" rule)}}<i
            ></i>{{/if}}{{/each}}
      </template>,
    );
    await pause();
    answers.slice(0, 500).forEach(({ resolve }, i) => resolve(i % 2 === 1));
    await pause();
    answers.slice(500).forEach(({ resolve }, i) => resolve(i % 2 === 1));
    await settled();

    assert.dom('i').exists({ count: 500 });
    assert.deepEqual(runs, [...answers.keys()]);
  });
});
