import { find } from '@ember/test-helpers';
import { module, test } from 'qunit';
import { place, routeWith } from 'dummy/tests/helpers/routing';
import { typeDraft } from 'dummy/tests/helpers/forms';
import { authorize } from 'ember-abilities';
import { NESTED, stepUp } from './app-routes';
import {
  FormPage,
  manage,
  rest,
  setup,
  slow,
  TERMS,
  untilQuiet,
} from './projects-app';

module('routing: pages that share a layout', function (hooks) {
  setup(hooks);
  test('a page lost under a pathless-style layout shows terms to another person', async function (assert) {
    this.db.bob.terms = false;
    await this.open('/app/notes', { rules: [NESTED] });
    this.session.fromOtherTab(this.data('bob'));
    await rest();
    assert.strictEqual(place(), '/app/terms app app.terms');
  });
  test('a second-factor page under the same parent as the lost page shows, by URL', async function (assert) {
    await this.open('/app/notes', {
      rules: [['skip factor in account', { redirectTo: '/app/home' }]],
    });
    await this.change({ factor: false });
    await rest();
    assert.strictEqual(
      place(),
      '/app/home app app.home',
      find('[data-error]')?.dataset.error,
    );
  });
  test('a nested terms page shows in an app with no error template', async function (assert) {
    await this.open('/app/notes', { rules: [NESTED], substates: [] });
    await this.change({ terms: false });
    await rest();
    assert.strictEqual(place(), '/app/terms app app.terms');
  });
  test('a nested terms page, from a page outside its layout', async function (assert) {
    await this.open('/secret', { rules: [NESTED] });
    await this.change({ terms: false });
    await rest();
    assert.strictEqual(place(), '/app/terms app app.terms');
  });
  test('a lost modelFor page redirects to a sibling', async function (assert) {
    await this.open('/p/1/m/3', {
      routes: { 'project.member': manage({ redirectTo: 'project.overview' }) },
    });
    await this.change({ owns: [] });
    await rest();
    assert.strictEqual(place(), '/p/1/overview project project.overview');
  });
  test('live: false keeps a form through a refresh of its child alone', async function (assert) {
    await this.open('/payout/confirm', {
      routes: { payout: stepUp() },
      templates: { payout: FormPage },
    });
    const kept = typeDraft();
    await this.change({ password: false });
    this.router.refresh('payout.confirm');
    await rest();
    assert.true(kept(), place());
  });
  test('router.refresh() on the terms page, once accepted, keeps lastDenial', async function (assert) {
    this.db.ada.terms = false;
    await this.open('/secret', { rules: [TERMS] });
    await this.change({ terms: true });
    this.router.refresh();
    await rest();
    await this.retry();
    assert.strictEqual(place(), '/secret secret');
  });
  test("a guard's page is not entered with the last workspace's yes when the workspace changes as its model loads", async function (assert) {
    const t = this;
    this.server.say = (q) => q.context.workspace === 'a';
    await this.open('/about', {
      Policy: class extends t.Policy {
        contextFor() {
          return { workspace: t.workspace.value.id };
        }
      },
      routes: {
        secret: class extends routeWith(
          authorize('edit note', { live: false }),
        ) {
          async model() {
            await slow(5);
            t.workspace.value = { id: 'b' };
          }
        },
      },
    });
    await this.to('secret');
    assert.strictEqual(place(), '/forbidden forbidden');
  });
  test('a failed entry rests when the application route retries nothing but its error template fetches', async function (assert) {
    const t = this;
    this.server.down = true;
    const report = () => {
      if (t.token < 40) void slow(5).then(t.renew);
    };
    await this.open('/secret', {
      substates: ['error', 'loading'],
      routes: { secret: routeWith(authorize('edit note')) },
      templates: { error: <template>{{(report)}}</template> },
    });
    await untilQuiet(this.server);
    assert.true(this.server.calls < 25, `${this.server.calls} requests`);
  });
});
