import {
  ADA,
  atRest,
  BOB,
  hasForm,
  openForm,
  typeDraft,
} from 'dummy/tests/helpers/forms';
import { Box } from 'dummy/tests/helpers/app';
import { place, routeWith, setupRouting } from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { access } from 'ember-abilities';
import { module, test } from 'qunit';
import { follow, Shows, wait } from '../../helpers/pages';

module('routing: overlapping events', function (hooks) {
  setupRouting(hooks);

  test('a guard obeys the last of 25 calls of refresh(), with a slow server', async function (assert) {
    let isAllowed = true,
      latency = 0;
    await openForm(this, 'a guard', () => {
      const said = isAllowed;
      return wait(latency).then(() => said);
    });
    latency = 500;
    for (let i = 1; i <= 24; i++) {
      this.can.refresh();
      await wait(220);
    }
    isAllowed = false;
    this.can.refresh();
    await wait(1300);
    await atRest();
    assert.false(hasForm());
  });
  test('a guard obeys a lost role after six pushed changes', async function (assert) {
    const version = new Box(0);
    let latency = 0;
    await openForm(
      this,
      'a guard',
      (a) => {
        void version.value;
        const said = a.hasRole('admin');
        return wait(latency).then(() => said);
      },
      { data: dataFor({ ...ADA, role: 'admin' }) },
    );
    latency = 600;
    for (let i = 1; i <= 6; i++) {
      version.value = i;
      await wait(220);
    }
    this.session.refreshToken(dataFor(ADA, { t: 2 }));
    await wait(1400);
    await atRest();
    assert.false(hasForm(), `role: ${this.session.currentUser.role}`);
  });
  test('control: router.refresh() keeps the form under a sync guard, with a loading template', async function (assert) {
    await openForm(this, 'a guard', () => true, {
      substates: ['error', 'loading'],
    });
    const isKept = typeDraft();
    await follow(this.router.refresh('secret'));
    await atRest();
    assert.true(isKept());
  });
  test('the last of three quick workspace switches loads its own user', async function (assert) {
    this.session.tenantKey = (data) => data.workspace_id;
    this.session.load = (d) =>
      wait(60).then(() => ({
        id: 'ada',
        role: d.workspace_id === 4 ? 'member' : 'admin',
      }));
    await openForm(this, 'can', (a) => a.hasRole('admin'), {
      data: { sub: 'ada', token: 1, workspace_id: 1 },
    });
    for (const n of [2, 3, 4]) {
      this.session.refreshToken({ sub: 'ada', token: n, workspace_id: n });
      await wait(20);
    }
    await wait(200);
    await atRest();
    assert.false(
      hasForm(),
      `loads: ${this.session.loads.map((d) => d.workspace_id)}`,
    );
  });
  test("after a cancelled prompt, another person's hooks do not get the first one's parent model", async function (assert) {
    const seen = [];
    await this.session.remember(dataFor(ADA));
    await this.boot('/admin/users', {
      routes: {
        admin: class extends routeWith(access('authenticated')) {
          model() {
            return this.session.currentUser.name;
          }
        },
        'admin.reports': class extends routeWith() {
          model() {
            seen.push(this.modelFor('admin'));
          }
        },
      },
      templates: { admin: Shows },
    });
    let isDirty = true;
    this.router.on('routeWillChange', (t) => {
      if (isDirty && !t.isAborted) t.abort();
    });
    this.session.fromOtherTab(dataFor(BOB));
    await atRest();
    isDirty = false;
    await follow(this.router.transitionTo('admin.reports'));
    await atRest();
    assert.deepEqual(seen, ['Bob'], place());
  });
});
