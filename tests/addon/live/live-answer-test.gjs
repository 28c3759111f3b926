import { settled } from '@ember/test-helpers';
import { tracked } from '@glimmer/tracking';
import {
  ADA,
  atRest,
  hasForm,
  HELPERS,
  logsAbout,
  named,
  nextTask,
  openForm,
  READERS,
  Server,
  typeDraft,
} from 'dummy/tests/helpers/forms';
import { Box } from 'dummy/tests/helpers/app';
import { deferred, pause } from 'dummy/tests/helpers/async';
import { setupRouting, shownError } from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { explain } from 'ember-abilities';
import { module, test } from 'qunit';

const SETS_ITSELF_OFF = /changes tracked state that it reads/;

const renewToken = ({ session }) =>
  session.refreshToken(dataFor(ADA, { access_token: crypto.randomUUID() }));

class Note {
  @tracked id;

  constructor(id) {
    this.id = id;
  }

  get isNew() {
    return this.id === null;
  }
}

class Memo extends Note {}

function setupForms(hooks) {
  setupRouting(hooks);

  hooks.beforeEach(function () {
    this.server = new Server();
    /** Opens a page that leaves what `explain` gives in `this.decision`. */
    this.explain = (rule) => {
      const keep = ({ allowed, isRefreshing, error }) => {
        this.decision = [
          allowed ? 'yes' : 'no',
          isRefreshing && 'refreshing',
          error && 'error',
        ].filter(Boolean);
      };
      const secret = <template>{{keep (explain "edit note")}}</template>;
      return openForm(this, 'explain', rule, { templates: { secret } });
    };
  });
}

module('live: a live answer that fails', function (hooks) {
  setupForms(hooks);

  const ROUTINE = {
    'a token refresh': renewToken,
    'a reload of the user': ({ session }) => session.reloadUser(),
  };

  for (const [event, happen] of Object.entries(ROUTINE)) {
    test.each(
      `after ${event}, it keeps the form under`,
      named(READERS),
      async function (assert, reader) {
        await openForm(this, reader, this.server.ask);
        const isKept = typeDraft();
        this.server.isDown = true;
        happen(this);
        await atRest();
        assert.true(isKept(), 'while the network is down');

        this.server.isDown = false;
        this.can.refresh();
        await atRest();
        assert.true(isKept(), 'and once it is back');
      },
    );

    test(`after ${event}, it is the last answer, with the error`, async function (assert) {
      await this.explain(this.server.ask);
      this.server.isDown = true;
      happen(this);
      await atRest();
      assert.deepEqual(this.decision, ['yes', 'error']);
    });
  }

  test('a second failed token refresh keeps the form too', async function (assert) {
    await openForm(this, 'a guard', this.server.ask);
    const isKept = typeDraft();
    this.server.isDown = true;
    for (let i = 0; i < 2; i++) {
      renewToken(this);
      await atRest();
    }
    assert.true(isKept());
  });

  test('a token refresh with the user out of reach too keeps the form', async function (assert) {
    await openForm(this, 'a guard', this.server.ask);
    const isKept = typeDraft();
    this.server.isDown = true;
    this.session.load = this.server.ask;
    renewToken(this);
    await atRest();
    assert.true(isKept());
  });

  test.each(
    'it is a denial, with the error, after',
    {
      'refresh()': ({ can }) => can.refresh(),
      'a change of state': (_, state) => state.value++,
    },
    async function (assert, happen) {
      const state = new Box(0);
      await this.explain(() => this.server.ask(state.value));
      this.server.isDown = true;
      happen(this, state);
      await atRest();
      assert.deepEqual(this.decision, ['no', 'error']);
    },
  );

  test('code and a new entry never take the last answer', async function (assert) {
    await openForm(this, 'a guard', this.server.ask);
    this.server.isDown = true;
    renewToken(this);
    await atRest();
    await assert.rejects(this.can.canAsync('edit note'), /network is down/);
    await assert.rejects(this.can.authorize('edit note'), /network is down/);

    await this.link('about');
    await this.link('secret');
    assert.false(hasForm());
    assert.strictEqual(shownError(), 'The network is down');
  });

  const NEWS = {
    'refresh()': ({ can }) => can.refresh(),
    'a token refresh': renewToken,
    'the online event': () => dispatchEvent(new Event('online')),
  };

  for (const [event, happen] of Object.entries(NEWS)) {
    test.each(
      `it is asked again at ${event}, and the form comes back under`,
      named(['can', '@ability', 'can-visit']),
      async function (assert, reader) {
        await openForm(this, reader, this.server.ask);
        this.server.isDown = true;
        this.can.refresh();
        await atRest();
        assert.false(hasForm(), 'lost');

        this.server.isDown = false;
        happen(this);
        await atRest();
        assert.true(hasForm(), 'back');
      },
    );
  }

  test('it is asked again when a transition has finished', async function (assert) {
    const application = <template>
      {{#let (explain "edit note") as |decision|}}
        <p>{{decision.allowed}}</p>
      {{/let}}
    </template>;
    await openForm(this, 'no reader', this.server.ask, {
      templates: { application },
    });
    this.server.isDown = true;
    this.can.refresh();
    await atRest();
    assert.dom('p').hasText('false');

    this.server.isDown = false;
    await this.link('about');
    await atRest();
    assert.dom('p').hasText('true');
  });

  test.each(
    'it is asked a handful of times, and nothing polls, under',
    named(['can', 'a guard']),
    async function (assert, reader) {
      await openForm(this, reader, this.server.ask);
      Object.assign(this.server, { isDown: true, requests: 0 });
      this.can.refresh();
      await atRest();
      const { requests } = this.server;
      assert.true(requests <= 4, `${requests} requests`);

      await new Promise((resolve) => setTimeout(resolve, 200));
      assert.strictEqual(this.server.requests, requests);
    },
  );

  test('a kept yes goes once the rule can say no', async function (assert) {
    await openForm(this, 'a guard', this.server.ask);
    this.server.isDown = true;
    renewToken(this);
    await atRest();
    assert.true(hasForm());

    Object.assign(this.server, { isDown: false, answer: false });
    dispatchEvent(new Event('online'));
    await atRest();
    assert.false(hasForm());
  });
});

module('live: the same question, asked again', function (hooks) {
  setupForms(hooks);

  test.each(
    'the first save of a new record keeps the form under',
    named([...HELPERS, 'a guard on the model']),
    async function (assert, reader) {
      const model = new Note(null);
      const rule = ({ model }) => model.isNew || this.server.ask();
      await openForm(this, reader, rule, { model });
      const isKept = typeDraft();
      model.id = 1;
      await atRest();
      assert.true(this.server.requests > 0);
      assert.true(isKept());
    },
  );

  test.each(
    'an answer that came at once shows as refreshing',
    { yes: 'yes', no: 'no' },
    async function (assert, word) {
      const isLocal = new Box(true);
      await this.explain(() =>
        isLocal.value ? word === 'yes' : this.server.ask(),
      );
      const reply = deferred();
      this.server.delay = reply.promise;
      isLocal.value = false;
      await pause();
      assert.deepEqual(this.decision, [word, 'refreshing']);

      reply.resolve();
      await atRest();
      assert.deepEqual(this.decision, ['yes']);
    },
  );

  test.each(
    'a yes that came at once does not stand for the next person under',
    named(HELPERS),
    async function (assert, reader) {
      const rule = ({ user }) => user?.id === ADA.id || this.server.ask();
      await openForm(this, reader, rule, { model: new Note(1) });
      assert.true(hasForm());
      const reply = deferred();
      this.server.delay = reply.promise;
      this.session.currentUser = { id: 'another' };
      await pause();
      assert.true(this.server.requests > 0);
      assert.false(hasForm());

      reply.resolve();
      await atRest();
      assert.true(hasForm());
    },
  );

  test.each(
    'a model of the same class and id keeps the form under',
    named(HELPERS),
    async function (assert, reader) {
      const model = new Note(1);
      const note = await openForm(this, reader, this.server.ask, { model });
      const isKept = typeDraft();
      note.value = new Note(1);
      await atRest();
      assert.true(isKept());
    },
  );

  test('a plain model with the same id and new fields keeps it too', async function (assert) {
    const model = { id: 1, title: 'Old' };
    const note = await openForm(this, 'can', this.server.ask, { model });
    const isKept = typeDraft();
    note.value = { id: 1, title: 'New' };
    await atRest();
    assert.true(isKept());
  });

  test.each(
    'it denies at once for a model with',
    {
      'another id': [new Note(1), new Note(2)],
      'another class': [new Note(1), new Memo(1)],
      'no id, like the last': [new Note(null), new Note(null)],
    },
    async function (assert, [model, next]) {
      const note = await openForm(this, 'can', this.server.ask, { model });
      const reply = deferred();
      this.server.delay = reply.promise;
      note.value = next;
      await pause();
      assert.false(hasForm());

      reply.resolve();
      await atRest();
      assert.true(hasForm());
    },
  );
});

module('live: a rule that sets itself off', function (hooks) {
  setupForms(hooks);

  const MOST = 150;

  for (const when of ['before', 'after']) {
    test.each(
      `it raises a counter ${when} its request, and comes to rest with a warning under`,
      named(READERS),
      async function (assert, reader) {
        const counter = new Box(0);
        await openForm(this, reader, async () => {
          const count = counter.value;
          // A loop ends here, so that the test can fail.
          const raise = () => count < MOST && (counter.value = count + 1);
          await null;
          if (when === 'before') raise();
          await nextTask();
          if (when === 'after') raise();
          return true;
        });
        for (let last; last !== counter.value; await atRest())
          last = counter.value;

        assert.true(counter.value < MOST, `asked ${counter.value} times`);
        assert.true(hasForm());
        assert.strictEqual(logsAbout(this, SETS_ITSELF_OFF).length, 1);
      },
    );
  }

  test.each(
    'a person who types fast is not one, under',
    named(READERS),
    async function (assert, reader) {
      const text = new Box('');
      await openForm(this, reader, async () => {
        const isPolite = text.value !== 'rude';
        await this.server.delay;
        return isPolite;
      });
      const isKept = typeDraft();
      const reply = deferred();
      this.server.delay = reply.promise;
      for (let i = 0; i < 60; i++) {
        text.value += 'a';
        await pause();
      }
      reply.resolve();
      await atRest();
      assert.true(isKept());

      text.value = 'rude';
      await settled();
      await atRest();
      assert.false(hasForm());
      assert.deepEqual(logsAbout(this, SETS_ITSELF_OFF), []);
    },
  );
});
