import { on } from '@ember/modifier';
import {
  clearRender,
  click,
  find,
  findAll,
  render,
  resetOnerror,
  settled,
  setupOnerror,
  triggerKeyEvent,
  waitFor,
} from '@ember/test-helpers';
import { Box, PlainSession, setupRenderingApp } from 'dummy/tests/helpers/app';
import { Ability, CanService, disableUnless } from 'ember-abilities';
import AbilityInspector from 'ember-abilities/inspector';
import * as byName from 'ember-abilities/modifiers/disable-unless';
import { actAs } from 'ember-abilities/test-support';
import { hbs } from 'ember-cli-htmlbars';
import { module, test } from 'qunit';
import { listed } from '../inspector/panel';

const REASON = 'Only <b>its author</b> may.';
const post = { authorId: 1 };

class PostAbility extends Ability {
  get canEdit() {
    return this.model.authorId === this.user?.id || this.deny(REASON);
  }

  get canChange() {
    return this.field === 'title' || this.deny(`Not the ${this.field}.`);
  }

  get canPin() {
    return false;
  }

  canPublish() {
    return this.model.answer;
  }
}

/** The text of each element that describes the button. */
const description = () =>
  (find('button').getAttribute('aria-describedby')?.split(' ') ?? []).map(
    (id) => document.getElementById(id).textContent,
  );
const become = (id) => (actAs({ id }), settled());

module('disable-unless', function (hooks) {
  setupRenderingApp(hooks, {
    'abilities/post': PostAbility,
    'modifiers/disable-unless': byName,
    'services/session': PlainSession,
  });

  test('disables with the reason as text, and follows the answer', async function (assert) {
    const act = ({ type }) => assert.step(type);
    await render(
      <template>
        <button
          type="button"
          {{on "click" act}}
          {{on "mousedown" act}}
          {{on "keydown" act}}
          {{disableUnless "edit post" post}}
        ><i>Edit</i></button>
      </template>,
    );
    const use = async () => {
      await click('button');
      await click('i');
      await triggerKeyEvent('button', 'keydown', 'Enter');
    };

    assert.dom('button').hasAria('disabled', 'true').isNotDisabled();
    assert.dom('button').hasAttribute('data-disabled-reason', REASON);
    assert.dom('button').hasText('Edit');
    assert.deepEqual(description(), [REASON]);
    await use();
    assert.verifySteps([]);

    await become(1);
    assert.deepEqual(find('button').getAttributeNames(), ['type']);
    await use();
    assert.verifySteps(['mousedown', 'click', 'mousedown', 'click', 'keydown']);

    await become(2);
    await use();
    assert.verifySteps([]);
  });

  test("only Tab and Escape reach the element's handlers, and only Enter and Space lose their default", async function (assert) {
    const act = ({ key }) => assert.step(key);
    await render(
      <template>
        <button
          type="button"
          {{on "keydown" act}}
          {{on "keypress" act}}
          {{on "keyup" act}}
          {{disableUnless "edit post" post}}
        />
      </template>,
    );
    const keys = ['ArrowDown', 'Home', 'a', 'Enter', ' ', 'Tab', 'Escape'];
    for (const type of ['keydown', 'keypress', 'keyup']) {
      const prevented = keys.filter(
        (key) =>
          !find('button').dispatchEvent(
            new KeyboardEvent(type, { key, cancelable: true }),
          ),
      );
      assert.deepEqual(prevented, ['Enter', ' ']);
      assert.verifySteps(['Tab', 'Escape']);
    }
  });

  test('works by name, with attributes that change', async function (assert) {
    this.set('field', 'body');
    await render(
      hbs`<button type="button" {{disable-unless "change post" field=this.field}} />`,
    );
    assert.deepEqual(description(), ['Not the body.']);

    this.set('field', 'date');
    assert.deepEqual(description(), ['Not the date.']);
    this.set('field', 'title');
    assert.dom('button').doesNotHaveAria('disabled');
  });

  test('disables with no description if there is no reason, or no string yet', async function (assert) {
    const string = new Box();
    await render(
      <template>
        <button type="button" {{disableUnless string.value}} />
      </template>,
    );
    const names = () => find('button').getAttributeNames();
    assert.deepEqual(names(), ['type', 'aria-disabled']);

    string.value = 'pin post';
    await settled();
    assert.deepEqual(names(), ['type', 'aria-disabled']);
  });

  test.each(
    'stays disabled until an async rule says yes',
    { yes: ['resolve', null], failure: ['reject', 'true'] },
    async function (assert, [end, disabled]) {
      const answer = Promise.withResolvers();
      const slow = { answer: answer.promise };
      const rendering = render(
        <template>
          <button type="button" {{disableUnless "publish post" slow}} />
        </template>,
      );
      await waitFor('button');
      assert.dom('button').hasAria('disabled', 'true');

      answer[end](true);
      await rendering;
      assert.strictEqual(
        find('button').getAttribute('aria-disabled'),
        disabled,
      );
    },
  );

  test("keeps the element's own description, even one that changes", async function (assert) {
    const own = new Box('one');
    await render(
      <template>
        <p id="one">One</p>
        <p id="two">Two</p>
        <button
          type="button"
          aria-describedby={{own.value}}
          {{disableUnless "edit post" post}}
        />
      </template>,
    );
    assert.deepEqual(description(), ['One', REASON]);

    own.value = 'two';
    await settled();
    assert.deepEqual(description(), ['Two', REASON]);
    await become(1);
    assert.deepEqual(description(), ['Two']);
  });

  test('keeps a title in the description', async function (assert) {
    await render(
      <template>
        <button
          type="button"
          title="Edit."
          {{disableUnless "edit post" post}}
        >Change</button>
      </template>,
    );
    assert.deepEqual(description(), [`Edit. ${REASON}`]);
  });

  test("does not repeat a title that is the element's name", async function (assert) {
    await render(
      <template>
        <button type="button" title="Edit" {{disableUnless "edit post" post}}>
          <i></i>
        </button>
      </template>,
    );
    assert.deepEqual(description(), [REASON]);
  });

  test('two on one element must both pass', async function (assert) {
    const act = () => assert.step('click');
    await render(
      <template>
        <button
          type="button"
          {{on "click" act}}
          {{disableUnless "change post" field="body"}}
          {{disableUnless "edit post" post}}
        />
      </template>,
    );
    await become(1);
    await click('button');

    assert.dom('button').hasAria('disabled', 'true');
    assert.deepEqual(description(), ['Not the body.']);
    assert.verifySteps([]);
  });

  test('the inspector lists it, and nothing is left once the element goes', async function (assert) {
    const isShown = new Box(true);
    await render(
      <template>
        <AbilityInspector @open={{true}} />
        {{#if isShown.value}}
          <button type="button" {{disableUnless "edit post" post}} />
        {{/if}}
      </template>,
    );
    const id = find('button').getAttribute('aria-describedby');
    assert.deepEqual(listed(), { 'edit post': [`no ${REASON}`] });

    isShown.value = false;
    await settled();
    assert.deepEqual(listed(), {});
    assert.strictEqual(document.getElementById(id), null);
  });

  test('two on one element: it is disabled until both say yes', async function (assert) {
    const act = () => assert.step('click');
    const other = new Box({ authorId: 2 });
    await render(
      <template>
        <button
          type="button"
          {{on "click" act}}
          {{disableUnless "edit post" post}}
          {{disableUnless "edit post" other.value}}
        />
      </template>,
    );

    for (const id of [1, 2, 1]) {
      await become(id);
      await click('button');
      assert.dom('button').hasAria('disabled', 'true');
      assert.deepEqual(description(), [REASON]);
    }
    assert.verifySteps([]);

    other.value = post;
    await settled();
    await click('button');
    assert.dom('button').doesNotHaveAria('disabled');
    assert.verifySteps(['click']);
  });

  test('it stays disabled when Ember replaces the modifier', async function (assert) {
    const act = () => assert.step('click');
    const model = new Box({ authorId: 2 });
    await render(
      <template>
        <button
          type="button"
          {{on "click" act}}
          {{(if model.value (modifier disableUnless "edit post" model.value))}}
        />
      </template>,
    );

    model.value = { authorId: 3 };
    await settled();
    await click('button');
    assert.dom('button').hasAria('disabled', 'true');
    assert.verifySteps([]);
  });

  test('it stays disabled if reading the user throws', async function (assert) {
    const isBroken = new Box(false);
    this.owner.register(
      'service:can',
      class extends CanService {
        get user() {
          if (isBroken.value) throw new Error('No user');
          return { id: 1 };
        }
      },
    );
    await render(
      <template>
        <button type="button" {{disableUnless "pin post"}} />
      </template>,
    );

    setupOnerror(() => {});
    isBroken.value = true;
    await settled();
    resetOnerror();

    assert.dom('button').hasAria('disabled', 'true');
    await clearRender();
  });

  test('a typo throws, and disables an element that was enabled', async function (assert) {
    const string = new Box('edit post');
    actAs({ id: 1 });
    await render(
      <template>
        <button type="button" {{disableUnless string.value post}} />
      </template>,
    );

    const errors = [];
    setupOnerror((error) => errors.push(error.message));
    string.value = 'edti post';
    await settled();
    resetOnerror();

    assert.true(errors[0].includes('Did you mean "edit post"?'));
    assert.dom('button').hasAria('disabled', 'true');
    await clearRender();
  });

  test('locks each control whose value could change, and unlocks it', async function (assert) {
    await render(
      <template>
        <input id="text" {{disableUnless "edit post" post}} />
        <input id="date" type="date" {{disableUnless "edit post" post}} />
        <textarea id="area" {{disableUnless "edit post" post}} />
        <select id="select" {{disableUnless "edit post" post}} />
        <input id="range" type="range" {{disableUnless "edit post" post}} />
        <input id="file" type="file" {{disableUnless "edit post" post}} />
        <fieldset id="set" {{disableUnless "edit post" post}} />
        <p contenteditable="true" {{disableUnless "edit post" post}} />
      </template>,
    );
    const idsWith = (name) => findAll(`[${name}]`).map(({ id }) => id);
    assert.deepEqual(idsWith('readonly'), ['text', 'date', 'area']);
    assert.deepEqual(idsWith('disabled'), ['select', 'range', 'file', 'set']);
    assert.false(find('p').isContentEditable);

    await become(1);
    assert.dom('[readonly], [disabled]').doesNotExist();
    assert.true(find('p').isContentEditable);
  });

  test("leaves the app's own disabled and aria-disabled as the app last set them", async function (assert) {
    const isSaving = new Box(true);
    await render(
      <template>
        <select
          disabled={{isSaving.value}}
          aria-disabled={{if isSaving.value "true"}}
          {{disableUnless "edit post" post}}
        />
      </template>,
    );

    for (const [id, saving] of [
      [1, true],
      [2, true],
      [2, false],
      [1, false],
      [2, false],
      [2, true],
      [1, true],
      [2, true],
      [1, false],
      [2, false],
      [1, true],
    ]) {
      isSaving.value = saving;
      await become(id);
      const isOff = id === 2 || saving;
      const { disabled, ariaDisabled } = find('select');
      assert.deepEqual(
        [disabled, ariaDisabled],
        [isOff, isOff ? 'true' : null],
      );
    }
  });

  test('cannot be dragged, dropped on or submitted, even by a handler that captures', async function (assert) {
    const types = ['dragstart', 'dragover', 'drop', 'beforeinput', 'submit'];
    await render(
      <template>
        <form draggable="true" {{disableUnless "edit post" post}} />
      </template>,
    );
    const element = find('form');
    for (const type of types)
      element.addEventListener(type, () => assert.step(type), true);
    const uncancelled = () =>
      types.filter((type) =>
        element.dispatchEvent(new Event(type, { cancelable: true })),
      );

    assert.deepEqual(uncancelled(), []);
    assert.verifySteps([]);
    await become(1);
    assert.deepEqual(uncancelled(), types);
    assert.verifySteps(types);
  });

  test('its ancestors hear a release once, and it does not', async function (assert) {
    const own = () => assert.step('own');
    const outer = ({ type, clientX }) => assert.step(`${type} ${clientX}`);
    await render(
      <template>
        <div {{on "pointerup" outer}} {{on "mouseup" outer capture=true}}>
          <button
            type="button"
            {{on "pointerup" own}}
            {{disableUnless "edit post" post}}
          />
        </div>
      </template>,
    );
    const init = { bubbles: true, clientX: 7 };
    find('button').dispatchEvent(new PointerEvent('pointerup', init));
    find('button').dispatchEvent(new MouseEvent('mouseup', init));
    assert.verifySteps(['pointerup 7', 'mouseup 7']);
  });
});
