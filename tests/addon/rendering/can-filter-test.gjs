import { A } from '@ember/array';
import { trackedArray, trackedSet } from '@ember/reactive/collections';
import {
  fillIn,
  find,
  render,
  resetOnerror,
  settled,
  setupOnerror,
} from '@ember/test-helpers';
import {
  ADA,
  BOB,
  HandPolicy,
  postsUpTo,
  sessionOf,
  setupRemote,
  shown,
  untilShown,
} from 'dummy/tests/addon/remote/setup';
import { Box } from 'dummy/tests/helpers/app';
import { deferred, pause } from 'dummy/tests/helpers/async';
import { Ability, canFilter } from 'ember-abilities';
import { module, test } from 'qunit';

let asked, answer;

class RowAbility extends Ability {
  canSee() {
    asked.push(this.model?.id ?? this.model);
    return answer(this.model, this);
  }

  canHide = false;
}

const isOdd = (row) => row?.id % 2 === 1;
const KINDS = { sync: [(x) => x], async: [async (x) => x] };

function show(list, string = new Box('see row'), chosen = new Box()) {
  return render(
    <template>
      {{#each
        (canFilter string.value list.value chosen=chosen.value) key="id"
        as |row|
      }}
        <li>{{row.id}}<input aria-label="Note" data-row={{row.id}} /></li>
      {{else}}
        <li>none</li>
      {{/each}}
    </template>,
  );
}

const change = (box, value) => ((box.value = value), settled());

module('can-filter', function (hooks) {
  setupRemote(hooks, HandPolicy);

  hooks.beforeEach(function () {
    this.define('row', RowAbility);
    asked = [];
    answer = isOdd;
  });
  hooks.afterEach(() => resetOnerror());

  test.each(
    'it takes any iterable',
    {
      array: [(rows) => rows],
      frozen: [Object.freeze],
      Set: [(rows) => new Set(rows)],
      "Ember's array": [A],
      iterator: [(rows) => new Map(rows.entries()).values()],
      iterable: [(rows) => ({ [Symbol.iterator]: () => rows.values() })],
    },
    async function (assert, [wrap]) {
      const wanted = new Box(1);
      answer = ({ id }) => id % 2 === wanted.value;
      await show(new Box(wrap(postsUpTo(4))));
      assert.strictEqual(shown(), '1 3');

      await change(wanted, 0);
      assert.strictEqual(shown(), '2 4');
    },
  );

  test('no list, or no string yet, gives no rows', async function (assert) {
    const [list, string] = [new Box(null), new Box('see row')];
    await show(list, string);
    assert.strictEqual(shown(), 'none');

    for (const [box, value, expected] of [
      [list, postsUpTo(2), '1'],
      [string, undefined, 'none'],
      [string, 'see row', '1'],
      [string, 'hide row', 'none'],
      [list, undefined, 'none'],
    ]) {
      await change(box, value);
      assert.strictEqual(shown(), expected);
    }
    assert.deepEqual(this.logged, []);
  });

  test.each(
    'what is no list is an error',
    {
      text: ['rows', /expects a list, but got "rows"/],
      record: [{ id: 1 }, /expects a list, but got an object/],
      promise: [Promise.resolve([]), /expects a list, but got a promise/],
    },
    async function (assert, [value, message]) {
      const errors = [];
      setupOnerror((error) => errors.push(error.message));
      await show(new Box(value)).catch((error) => errors.push(error.message));
      assert.true(message.test(errors[0]), errors[0]);
      assert.dom('input').doesNotExist();
    },
  );

  test('duplicates, holes and plain values keep their places', async function (assert) {
    const row = { id: 1 };
    const list = [row, null, 0, 'a', row, { id: 1 }, undefined, 'a'];
    answer = (item) => item !== 0 && item != null;
    let result;
    const keep = (value) => void (result = value);
    await render(<template>{{keep (canFilter "see row" list)}}</template>);

    assert.deepEqual(result, [row, 'a', row, row, 'a']);
    assert.deepEqual(result, this.can.filter('see row', list));
  });

  test.each('attributes reach the rule', KINDS, async function (assert, [as]) {
    const chosen = new Box(1);
    answer = ({ id }, ability) => as(id === ability.chosen);
    await show(new Box(postsUpTo(2)), undefined, chosen);
    assert.strictEqual(shown(), '1');

    await change(chosen, 2);
    assert.strictEqual(shown(), '2');
  });

  test.each(
    'a changed list asks only about new items',
    KINDS,
    async function (assert, [as]) {
      answer = (row) => as(isOdd(row));
      const [a, b, c, d, e] = postsUpTo(5);
      const list = new Box([a, b, c]);
      await show(list);
      await change(list, trackedArray([c, d, a]));
      list.value.push(e);
      await settled();
      assert.strictEqual(shown(), '3 1 5');

      await change(list, trackedSet([e, a]));
      list.value.delete(e);
      await settled();
      assert.strictEqual(shown(), '1');

      await change(list, A([a]));
      list.value.pushObject({ id: 7 });
      await settled();
      assert.strictEqual(shown(), '1 7');
      assert.deepEqual(asked, [1, 2, 3, 4, 5, 7]);
    },
  );

  test.each(
    'a changed item is the only one asked again',
    KINDS,
    async function (assert, [as]) {
      const rows = postsUpTo(3).map((row) => ({ ...row, on: new Box(true) }));
      answer = ({ on }) => as(on.value);
      await show(new Box(rows));
      await change(rows[1].on, false);

      assert.strictEqual(shown(), '1 3');
      assert.deepEqual(asked, [1, 2, 3, 2]);
    },
  );

  test('each row comes with its own answer, and one that fails is left out', async function (assert) {
    const replies = [deferred(), deferred(), deferred()];
    answer = ({ id }) => replies[id - 1].promise;
    show(new Box(postsUpTo(3)));
    await untilShown('none');
    replies[2].resolve(true);
    await untilShown('3');

    replies[1].reject(new Error('Down'));
    replies[0].resolve(true);
    await settled();
    assert.strictEqual(shown(), '1 3');
    assert.true(this.logged.join().includes('Down'));
  });

  test('a reloaded item keeps its row while it is asked again', async function (assert) {
    answer = async () => true;
    const list = new Box(postsUpTo(2));
    await show(list);
    await fillIn('[data-row="1"]', 'Typed');

    const reply = deferred();
    answer = ({ id }) => reply.promise.then(() => id !== 2);
    list.value = postsUpTo(3).map((row) => ({ ...row, version: 2 }));
    await pause();
    assert.strictEqual(shown(), '1 2');

    reply.resolve();
    await settled();
    assert.strictEqual(shown(), '1 3');
    assert.dom('[data-row="1"]').hasValue('Typed');
  });

  test('an item of another class with that id gets no answer of the old one', async function (assert) {
    class Invoice {
      id = 1;
    }
    answer = async () => true;
    const list = new Box(postsUpTo(1));
    await show(list);

    const reply = deferred();
    answer = () => reply.promise;
    list.value = [new Invoice()];
    await pause();
    assert.strictEqual(shown(), 'none');
    reply.resolve(false);
  });

  test('reloaded items of two types that share an id both keep their rows', async function (assert) {
    const load = (version) =>
      ['post', 'page'].map((type) => ({ type, id: 1, version }));
    answer = async () => true;
    const list = new Box(load(1));
    await show(list);

    const reply = deferred();
    answer = () => reply.promise;
    list.value = load(2);
    await pause();
    assert.strictEqual(shown(), '1 1');
    reply.resolve(true);
  });

  test('a remote rule asks in one request, and then only about new items', async function (assert) {
    this.policy.answer = (questions) => questions.map(isOdd);
    const list = new Box(postsUpTo(3));
    await show(list, new Box('edit post'));
    await change(list, postsUpTo(5));

    assert.strictEqual(shown(), '1 3 5');
    assert.deepEqual(
      this.policy.calls.map(({ questions }) => questions.map(({ id }) => id)),
      [
        ['1', '2', '3'],
        ['4', '5'],
      ],
    );
  });

  test('a token refresh keeps the rows, and another person gets none of them', async function (assert) {
    this.policy.answer = (questions) => questions.map(() => true);
    await show(new Box(postsUpTo(2)), new Box('edit post'));
    const input = find('input');

    this.policy.answer = () => Promise.reject(new Error('Down'));
    this.session.refreshToken(sessionOf(ADA, 2));
    await settled();
    assert.strictEqual(find('input'), input);

    const reply = deferred();
    this.policy.answer = () => reply.promise;
    this.session.fromOtherTab(sessionOf(BOB));
    await untilShown('none');
    reply.resolve([false, true]);
    await settled();
    assert.strictEqual(shown(), '2');
  });
});
