import { render } from '@ember/test-helpers';
import { Box, setupRenderingApp } from 'dummy/tests/helpers/app';
import { deferred, pause } from 'dummy/tests/helpers/async';
import { dataFor, RoutelessSession } from 'dummy/tests/helpers/session';
import { Ability, can } from 'ember-abilities';
import { module, test } from 'qunit';
import { ADA, atRest, nextTask } from '../../helpers/forms';

/** A loop ends here, so that a test can fail. */
const MOST = 200;
const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

module('live: coming to rest', function (hooks) {
  setupRenderingApp(hooks, {
    'abilities/note': class extends Ability {
      canEdit(rule) {
        return rule();
      }
    },
    'services/session': RoutelessSession,
  });

  hooks.beforeEach(async function () {
    await this.session.signIn(dataFor(ADA, { token: 0 }));
    await atRest();
  });

  test('rules that set each other off do, whatever their speeds', async function (assert) {
    const counter = new Box(0);
    const taking = (ms) => async () => {
      if (counter.value > MOST) return false;
      await wait(ms);
      counter.value++;
      await wait(ms);
      return true;
    };
    const [quick, slow] = [taking(1), taking(15)];
    await render(
      <template>{{can "edit note" quick}} {{can "edit note" slow}}</template>,
    );
    await atRest();
    assert.dom().hasText('true true');
    assert.true(counter.value < 30, `${counter.value} calls`);
  });

  test.each(
    'so does a list whose rules count their requests',
    { 'as they end': false, 'as they begin and end': true },
    async function (assert, countsBoth) {
      const counter = new Box(0);
      let runs = 0;
      const rules = [20, 60, 110, 170, 240, 320].map((ms) => async () => {
        void counter.value;
        if (++runs > 100) return false;
        await null;
        if (countsBoth) counter.value++;
        await wait(ms);
        counter.value++;
        return true;
      });
      await render(
        <template>
          {{#each rules as |rule|}}{{can "edit note" rule}};{{/each}}
        </template>,
      );
      await atRest();
      assert.dom().hasText('true;'.repeat(6));
      assert.true(runs <= 100, `${runs} runs`);
    },
  );

  test('so does one that reloads the user', async function (assert) {
    const { session } = this;
    const rule = async () => {
      await null;
      if (session.loads.length > MOST) return false;
      await session.reloadUser();
      return true;
    };
    await render(<template>{{can "edit note" rule}}</template>);
    await atRest();
    assert.dom().hasText('true');
    assert.true(session.loads.length < 40, `${session.loads.length} loads`);
  });

  test('a slow typist on a slower server is never taken for such a rule', async function (assert) {
    const [text, replies] = [new Box(''), deferred()];
    const rule = () => {
      const isShort = text.value.length < 8;
      return replies.promise.then(() => isShort);
    };
    render(<template>{{can "edit note" rule}}</template>);
    await pause();
    for (let i = 0; i < 8; i++) {
      text.value += 'x';
      this.element.dispatchEvent(new Event('input'));
      await wait(200);
    }
    replies.resolve();
    await atRest();
    assert.dom().hasText('false');
    assert.deepEqual(this.logged, []);
  });

  test('two tabs do, where each response renews the token', async function (assert) {
    const { session } = this;
    let token = 0;
    const renewed = () => dataFor(ADA, { token: ++token });
    let otherTab;
    session.load = async ({ user }) => {
      await nextTask();
      if (token > MOST) return user;
      session.refreshToken(renewed());
      // It loads its user too, once this tab is idle again.
      clearTimeout(otherTab);
      otherTab = setTimeout(() => session.fromOtherTab(renewed()), 40);
      return user;
    };
    session.loads.length = 0;
    await session.reloadUser();
    await wait(400);
    await atRest();
    clearTimeout(otherTab);
    assert.true(session.loads.length <= 4, `${session.loads.length} loads`);
  });

  test("an app's tests settle while they fake their timers", async function (assert) {
    const { setTimeout } = globalThis;
    const rule = async () => true;
    globalThis.setTimeout = () => {};
    try {
      await render(<template>{{can "edit note" rule}}</template>);
    } finally {
      globalThis.setTimeout = setTimeout;
    }
    assert.dom().hasText('true');
  });
});
