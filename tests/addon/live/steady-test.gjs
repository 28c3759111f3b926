import { hash } from '@ember/helper';
import { clearRender, render, settled } from '@ember/test-helpers';
import Component from '@glimmer/component';
import { Box, PlainSession, setupRenderingApp } from 'dummy/tests/helpers/app';
import { deferred, pause } from 'dummy/tests/helpers/async';
import { RoutelessSession } from 'dummy/tests/helpers/session';
import {
  Ability,
  ability,
  can,
  cannot,
  CanService,
  explain,
} from 'ember-abilities';
import {
  Ability as ClassicAbility,
  CanHelper,
  CannotHelper,
} from 'ember-abilities/classic';
import { module, test } from 'qunit';

/** Says yes until it is told to hold its answers back. */
class Server {
  held;

  ask() {
    return this.held?.promise ?? Promise.resolve(true);
  }
}

let server;

class MemoAbility extends Ability {
  canEdit() {
    return this.model?.lock?.value ? false : server.ask();
  }

  canSend() {
    return server.ask();
  }
}

const Field = <template><input aria-label="memo" /></template>;

class Decorated extends Component {
  @ability('memo', 'args.memo', ({ args }) => ({ mode: args.mode })) checks;

  <template>{{#if this.checks.canEdit}}<Field />{{/if}}</template>
}

const FORMS = {
  can: <template>
    {{#if (can "edit memo" @memo mode=@mode)}}<Field />{{/if}}
  </template>,
  cannot: <template>
    {{#unless (cannot "edit memo" @memo mode=@mode)}}<Field />{{/unless}}
  </template>,
  '@ability': Decorated,
  CanHelper: <template>
    {{#if (CanHelper "edit memo" @memo mode=@mode)}}<Field />{{/if}}
  </template>,
  CannotHelper: <template>
    {{#unless (CannotHelper "edit memo" @memo mode=@mode)}}<Field />{{/unless}}
  </template>,
};

const SAME_QUESTION = {
  'a token refresh': ({ session }) =>
    session.refreshToken({ sub: 1, token: 2 }),
  "another tab's refresh": ({ session }) =>
    session.fromOtherTab({ sub: 1, token: 2 }),
  'another write to the session': ({ session }) =>
    session.set('data.locale', 'de'),
  'a reload of the user': ({ session }) => session.reloadUser(),
  'refresh()': ({ can }) => can.refresh(),
};

const OTHER_QUESTION = {
  'another user': ({ session }) => session.refreshToken({ sub: 2 }),
  'another tenant': ({ session }) => session.refreshToken({ sub: 1, tid: 2 }),
  'a sign-out': ({ session }) => session.invalidate(),
  'another model': ({ memo }) => (memo.value = { id: 2 }),
  'another attribute': ({ mode }) => (mode.value = 'other'),
};

function setupForms(hooks, Session) {
  setupRenderingApp(hooks, {
    'abilities/memo': MemoAbility,
    'services/session': Session,
  });

  hooks.beforeEach(function () {
    server = new Server();
    const [memo, mode] = [new Box({ id: 1 }), new Box('draft')];
    Object.assign(this, { memo, mode });

    this.show = async (Form = FORMS.can) => {
      await render(
        <template><Form @memo={{memo.value}} @mode={{mode.value}} /></template>,
      );
      this.field = this.element.querySelector('input');
      server.held = deferred();
    };
    this.isKept = () => this.field !== null && this.field.isConnected;
    this.answer = async (result) => {
      server.held.resolve(result);
      await settled();
    };
  });
}

module('steady answers', function (hooks) {
  setupForms(hooks, RoutelessSession);

  hooks.beforeEach(async function () {
    this.session.load = () => ({ name: 'a user with no id' });
    await this.session.signIn({ sub: 1 });
    await settled();
  });

  for (const [name, Form] of Object.entries(FORMS)) {
    test.each(
      `${name} keeps a form through`,
      SAME_QUESTION,
      async function (assert, change) {
        await this.show(Form);
        change(this);
        await pause();
        assert.true(this.isKept());

        await this.answer(true);
        assert.true(this.isKept());
      },
    );

    test.each(
      `${name} denies at once after`,
      OTHER_QUESTION,
      async function (assert, change) {
        await this.show(Form);
        assert.true(this.isKept());
        change(this);
        await pause();
        assert.dom('input').doesNotExist();
        await clearRender();
      },
    );

    test(`${name} takes the new answer after refresh()`, async function (assert) {
      await this.show(Form);
      this.can.refresh();
      await this.answer(false);
      assert.dom('input').doesNotExist();
    });
  }

  test('another string denies at once', async function (assert) {
    const string = new Box('edit memo');
    await this.show(
      <template>{{#if (can string.value)}}<Field />{{/if}}</template>,
    );
    string.value = 'send memo';
    await pause();
    assert.dom('input').doesNotExist();
    await clearRender();
  });

  test('a hash that is built again is the same question', async function (assert) {
    await this.show(
      <template>
        {{#if (can "edit memo" (hash id=@memo.id))}}<Field />{{/if}}
      </template>,
    );
    this.memo.value = { id: 1, title: 'Renamed' };
    await pause();
    assert.true(this.isKept());
    await clearRender();
  });

  test('explain tells refreshing from pending, and a failure denies', async function (assert) {
    await this.show(
      <template>
        {{#let (explain "edit memo") as |d|}}
          {{d.allowed}}/{{d.isPending}}/{{d.isRefreshing}}/{{d.error.message}}
        {{/let}}
      </template>,
    );
    assert.dom().hasText('true/false/false/');

    for (let i = 0; i < 2; i++) {
      this.can.refresh();
      await pause();
      assert.dom().hasText('true/false/true/');
    }
    server.held.reject(new Error('offline'));
    await settled();
    assert.dom().hasText('false/false/false/offline');

    server.held = deferred();
    this.can.refresh();
    await pause();
    assert.dom().hasText('false/true/false/');
    await this.answer(true);
  });

  test('a yes does not come back after a no that was not async', async function (assert) {
    const lock = new Box(false);
    this.memo.value = { lock };
    await this.show();
    lock.value = true;
    await settled();
    lock.value = false;
    await pause();
    assert.dom('input').doesNotExist();
    await clearRender();
  });

  test('a rule that answered at once from its own cache is steady too', async function (assert) {
    this.define(
      'memo',
      class extends Ability {
        canEdit() {
          return this.user && (server.held?.promise ?? true);
        }
      },
    );
    await this.show();
    this.can.refresh();
    await pause();
    assert.true(this.isKept());
    await clearRender();
  });

  test('canAsync and authorize wait for a new answer', async function (assert) {
    await this.show();
    const allowed = this.can.canAsync('edit memo');
    const authorized = this.can.authorize('edit memo');
    server.held.resolve(false);
    assert.false(await allowed);
    await assert.rejects(authorized, /ForbiddenError/);
  });

  test('refresh() reaches a rule that reads nothing tracked', async function (assert) {
    let isOpen = true;
    this.define('page', ClassicAbility.extend({ canSee: () => isOpen }));
    const holder = {
      can: this.can,
      get sees() {
        return this.can.can('see page');
      },
    };
    await render(<template>{{can "see page"}} {{holder.sees}}</template>);

    isOpen = false;
    this.can.refresh();
    await settled();
    assert.dom().hasText('false false');
  });
});

module('steady answers, with a plain currentUser', function (hooks) {
  setupForms(hooks, PlainSession);

  test.each(
    'the form stays only for the same person:',
    {
      'an equal id': [{ id: 1 }, { id: 1 }, true],
      'another id': [{ id: 1 }, { id: 2 }, false],
      'no id': [{ name: 'a' }, { name: 'a' }, false],
      'a guest who signs in': [null, { id: 1 }, false],
    },
    async function (assert, [before, after, isKept]) {
      this.session.currentUser = before;
      await this.show();
      this.session.currentUser = after;
      await pause();
      assert.strictEqual(this.isKept(), isKept);
      await clearRender();
    },
  );

  test("it holds through an app's own can", async function (assert) {
    this.owner.register(
      'service:can',
      class extends CanService {
        can(...args) {
          return super.can(...args);
        }
      },
    );
    await this.show();
    this.can.refresh();
    await pause();
    assert.true(this.isKept());
    await this.answer(false);
    assert.false(this.isKept());
  });

  test('a classic ability whose user we cannot see is not steady', async function (assert) {
    const ownUser = new Box('first');
    this.define(
      'memo',
      ClassicAbility.extend({ canEdit: () => ownUser.value && server.ask() }),
    );
    await this.show();
    ownUser.value = 'second';
    await pause();
    assert.dom('input').doesNotExist();
    await clearRender();
  });

  test('a getter that builds a new user each time is still one person', async function (assert) {
    Object.defineProperty(this.session, 'currentUser', { get: () => ({}) });
    assert.true(await this.can.canAsync('edit memo'));
  });

  test("an app's own refresh is not called", async function (assert) {
    this.owner.register(
      'service:can',
      CanService.extend({ refresh: () => assert.step('refresh') }),
    );
    await this.show();
    this.session.currentUser = { id: 1 };
    await this.answer(true);
    this.can.refresh();
    assert.verifySteps(['refresh']);
  });
});
