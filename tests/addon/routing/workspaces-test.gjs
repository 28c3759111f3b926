import { tracked } from '@glimmer/tracking';
import Component from '@glimmer/component';
import { module, test } from 'qunit';
import { Box } from 'dummy/tests/helpers/app';
import {
  go,
  LoggingRoute,
  place,
  routeWith,
} from 'dummy/tests/helpers/routing';
import { typeDraft } from 'dummy/tests/helpers/forms';
import { Ability, ability, authorize, can, canFilter } from 'ember-abilities';
import { AuthZenService } from 'ember-abilities/remote';
import { FormPage, rest, setup, slow, untilQuiet } from './projects-app';
import { lis } from './app-routes';

module('routing: remote rules, renewals and workspaces', function (hooks) {
  setup(hooks);
  const Nav = <template>
    <div data-page="application">{{#if (can "read note")}}<li
        >nav</li>{{/if}}{{outlet}}</div>
  </template>;
  const guarded = () => ({ secret: routeWith(authorize('edit note')) });
  // The server stops renewing after 60 requests, so a loop ends too, with that count.
  const quiet = async (t, assert, most = 14) => {
    await untilQuiet(t.server);
    assert.true(t.server.calls <= most, `${t.server.calls} requests`);
  };

  const renewals = {
    'before it sends': (t) => (t.server.before = t.renew),
    'with the reply': (t) => (t.server.after = t.renew),
    'with the reply, as /me does': (t) => (t.onLoad = t.server.after = t.renew),
    'by set()': (t) =>
      (t.server.after = () =>
        t.session.set('data.authenticated.access_token', `s${++t.token}`)),
    'in a later task': (t) => {
      t.server.after = () => void setTimeout(t.renew, 5);
    },
  };
  for (const [how, arm] of Object.entries(renewals)) {
    test(`a decide that renews ${how} comes to rest, and keeps the form`, async function (assert) {
      arm(this);
      await this.open('/secret', {
        rules: [['use note', { redirectTo: 'terms' }]],
        routes: guarded(),
        templates: { application: Nav, secret: FormPage },
      });
      await quiet(this, assert);
      const kept = typeDraft();
      this.server.calls = 0;
      this.can.refresh();
      await quiet(this, assert);
      assert.true(kept());
    });
    test(`a decide that renews ${how}, then fails, comes to rest on the error page`, async function (assert) {
      arm(this);
      this.server.down = true;
      await this.open('/secret', {
        routes: guarded(),
        templates: { application: Nav },
      });
      await quiet(this, assert);
      assert.strictEqual(place(), '/secret error');
    });
  }
  test('a renewing decide that fails on a lost page comes to rest', async function (assert) {
    await this.open('/secret', {
      routes: guarded(),
      templates: { application: Nav },
    });
    this.server.after = this.renew;
    this.server.down = true;
    this.server.calls = 0;
    this.can.refresh();
    await quiet(this, assert);
  });
  test("a parent's model that renews the token, over a failing modelFor guard, comes to rest", async function (assert) {
    const t = this;
    this.server.down = true;
    await this.open('/p/1/m/3', {
      templates: { application: Nav },
      routes: {
        project: class extends LoggingRoute {
          async model() {
            await slow(3);
            t.renew();
            return { id: '1' };
          }
        },
        'project.member': routeWith(
          authorize('edit note', { modelFor: 'project' }),
        ),
      },
    });
    await quiet(this, assert);
  });
  test('an error page that reports to a renewing server comes to rest', async function (assert) {
    const t = this;
    this.server.down = true;
    await this.open('/about', { routes: guarded() });
    this.router.on('routeWillChange', (tr) => {
      if (tr.to?.name === 'error' && t.token < 40) void slow(5).then(t.renew);
    });
    await this.to('secret');
    await quiet(this, assert, 25);
  });
  test('a renewing decide, with 300 rows in can-filter', async function (assert) {
    const rows = Array.from({ length: 300 }, (_, id) => ({ id }));
    this.server.after = this.renew;
    this.server.say = (q) => q.id % 100 === 0;
    await this.open('/secret', {
      templates: {
        secret: <template>
          {{#each (canFilter "edit note" rows) as |r|}}<li
            >{{r.id}}</li>{{/each}}
        </template>,
      },
    });
    await quiet(this, assert, 24);
    assert.strictEqual(lis(), '0,100,200');
  });
  test('a renewing decide, with canVisitAsync in turn', async function (assert) {
    this.server.after = this.renew;
    this.server.say = (q) => q.action === 'read';
    await this.open('/dashboard', {
      routes: {
        ...guarded(),
        payout: routeWith(authorize('read note')),
        dashboard: class extends LoggingRoute {
          async beforeModel() {
            for (const n of ['secret', 'payout'])
              if (await this.can.canVisitAsync(n))
                return void this.router.replaceWith(n);
          }
        },
      },
    });
    await quiet(this, assert);
    assert.strictEqual(location.pathname, '/payout');
  });
  const withContext = (t) =>
    class extends t.Policy {
      contextFor() {
        return { workspace: t.workspace.value.id };
      }
    };
  test('a workspace that is null at first is asked about once set', async function (assert) {
    this.workspace.value = null;
    await this.open('/secret', {
      Policy: withContext(this),
      templates: { application: Nav },
    });
    this.workspace.value = { id: 'a' };
    await rest();
    assert.strictEqual(lis(), 'nav');
  });
  const setting = (t, Base = LoggingRoute) =>
    class extends Base {
      model({ project_id: id }) {
        t.workspace.value = { id };
        return { id };
      }
    };
  test("a route sets the workspace: the last one's yes does not open the next one's page (rule over all routes)", async function (assert) {
    this.workspace.value = { id: '1' };
    this.server.say = (q) => q.context.workspace === '1';
    await this.open('/p/1/overview', {
      Policy: withContext(this),
      rules: [['use note']],
      routes: { project: setting(this) },
    });
    this.log.length = 0;
    await this.to('/p/2/m/3');
    assert.strictEqual(place(), '/forbidden forbidden');
    assert.deepEqual(this.traceOf('project.member'), []);
  });
  test("a route sets the workspace: live: false does not keep the last one's yes", async function (assert) {
    this.workspace.value = { id: '1' };
    this.server.say = (q) => q.context.workspace === '1';
    await this.open('/p/1/overview', {
      Policy: withContext(this),
      routes: {
        project: setting(
          this,
          routeWith(authorize('use note', { live: false })),
        ),
      },
    });
    await this.to('/p/2/m/3');
    assert.strictEqual(place(), '/forbidden forbidden');
  });
  test('live: false is asked again at a refresh in another workspace', async function (assert) {
    this.server.say = (q) => q.context.workspace === 'a';
    await this.open('/secret', {
      Policy: withContext(this),
      routes: { secret: routeWith(authorize('use note', { live: false })) },
    });
    this.workspace.value = { id: 'b' };
    this.router.refresh();
    await rest();
    assert.strictEqual(place(), '/forbidden forbidden');
  });
  test('a route sets the workspace: a child guard asks in the new one', async function (assert) {
    this.server.say = (q) => q.context.workspace === '1';
    await this.open('/p/1/m/3', {
      Policy: withContext(this),
      routes: {
        project: setting(this),
        'project.member': routeWith(authorize('use note')),
      },
    });
    await this.to('/p/2/m/3');
    assert.strictEqual(place(), '/forbidden forbidden');
    await go(-1);
    await rest();
    assert.strictEqual(place(), '/p/1/m/3 project project.member');
  });
  test('a workspace switch while a guard waits does not let the old yes in', async function (assert) {
    this.server.say = (q) => q.context.workspace === 'a';
    await this.open('/about', {
      Policy: withContext(this),
      routes: guarded(),
    });
    this.server.after = () => (this.workspace.value = { id: 'b' });
    await this.to('secret');
    assert.deepEqual(this.traceOf('secret'), []);
    assert.strictEqual(place(), '/forbidden forbidden');
  });
  test("a workspace switch while canAsync waits does not give the old one's yes", async function (assert) {
    this.server.say = (q) => q.context.workspace === 'a';
    this.define(
      'folder',
      class extends Ability {
        canEdit() {
          return this.allowsAsync('edit note');
        }
      },
    );
    await this.open('/about', {
      Policy: withContext(this),
      routes: guarded(),
    });
    const answers = Promise.all([
      this.can.canAsync('edit note'),
      this.can.canAsync('edit folder'),
      this.can.canVisitAsync('secret'),
      this.can.authorize('edit note').then(
        () => true,
        () => false,
      ),
    ]);
    this.server.after = () => (this.workspace.value = { id: 'b' });
    assert.deepEqual(await answers, [false, false, false, false]);
  });
  for (const key of ['id', 'uuid']) {
    const byKey = (t) =>
      class extends t.Policy {
        idOf(m) {
          return m[key];
        }
      };
    test(`can-filter keeps a draft when a list keyed by ${key} is reloaded`, async function (assert) {
      const list = new Box([{ [key]: 'x' }]);
      await this.open('/secret', {
        Policy: byKey(this),
        templates: {
          secret: <template>
            {{#each (canFilter "edit note" list.value) key=key as |r|}}<input
                aria-label={{r.id}}
              />{{/each}}
          </template>,
        },
      });
      const kept = typeDraft();
      list.value = [{ [key]: 'x', views: 2 }];
      await rest();
      assert.true(kept());
    });
    test(`a model with another ${key} gets nothing of the last one's answer`, async function (assert) {
      const note = new Box({ [key]: 'x' });
      await this.open('/secret', {
        Policy: byKey(this),
        templates: {
          secret: <template>
            {{#if (can "edit note" note.value)}}<input aria-label="t" />{{/if}}
          </template>,
        },
      });
      const kept = typeDraft();
      note.value = { [key]: 'y' };
      await rest();
      assert.false(kept());
    });
    test(`@ability keeps a draft when a model keyed by ${key} is reloaded`, async function (assert) {
      const note = new Box({ [key]: 'x' });
      class C extends Component {
        note = note;
        @ability('note', 'note.value') checks;
        <template>
          {{#if this.checks.canEdit}}<input aria-label="t" />{{/if}}
        </template>
      }
      await this.open('/secret', {
        Policy: byKey(this),
        templates: { secret: <template><C /></template> },
      });
      const kept = typeDraft();
      note.value = { [key]: 'x', views: 2 };
      await rest();
      assert.true(kept());
    });
  }
  test("can-filter keeps a new row's draft when it gains an id", async function (assert) {
    const row = new (class {
      @tracked id = null;
    })();
    const list = [row];
    await this.open('/secret', {
      templates: {
        secret: <template>
          {{#each (canFilter "edit note" list) as |r|}}<input
              aria-label={{r.id}}
            />{{/each}}
        </template>,
      },
    });
    const kept = typeDraft();
    row.id = '5';
    await rest();
    assert.true(kept());
  });
  test('can-filter keeps drafts when a token refresh fails, but denies a new copy of a row', async function (assert) {
    const list = new Box([{ id: 1 }]);
    await this.open('/secret', {
      templates: {
        secret: <template>
          {{#each (canFilter "edit note" list.value) key="id" as |r|}}<input
              aria-label={{r.id}}
            />{{/each}}
        </template>,
      },
    });
    const kept = typeDraft();
    this.server.down = true;
    this.renew();
    await rest();
    assert.true(kept());
    list.value = [{ id: 1 }];
    await rest();
    assert.false(kept());
  });
  const zen = {
    'a single decision': [200, '{"decision":true}', 'error'],
    'a login page': [200, '<html>', 'error'],
    'a string decision': [
      200,
      '{"evaluations":[{"decision":"true"}]}',
      'error',
    ],
    'a null context': [
      200,
      '{"evaluations":[{"decision":true,"context":null}]}',
      'secret',
    ],
    'a reason map': [
      200,
      '{"evaluations":[{"decision":false,"context":{"reason_user":{"en":"No"}}}]}',
      'forbidden',
    ],
    '429': [429, 'slow down', 'error'],
  };
  for (const [name, [status, body, page]] of Object.entries(zen))
    test(`AuthZEN gives ${name} to a modelFor guard`, async function (assert) {
      const real = window.fetch;
      window.fetch = async () => new Response(body, { status });
      try {
        await this.open('/p/1/m/3', {
          Policy: class extends AuthZenService {
            get headers() {
              return Promise.resolve(new Headers({ a: 'b' }));
            }
          },
          routes: {
            'project.member': routeWith(
              authorize('edit note', { modelFor: 'project' }),
            ),
          },
        });
        assert.strictEqual(
          place().split(' ').at(-1),
          page === 'secret' ? 'project.member' : page,
        );
      } finally {
        window.fetch = real;
      }
    });
});
