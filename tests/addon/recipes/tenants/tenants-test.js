import { setupRouting, shownError } from 'dummy/tests/helpers/routing';
import { module, test } from 'qunit';
import Can from './can';
import ProjectAbility from './project-ability';
import ProjectRoute from './project-route';

const ADA = {
  id: 'ada',
  memberships: [
    { orgId: 'acme', roles: ['owner'], permissions: ['*'] },
    { orgId: 'globex', projectId: '7', permissions: ['project:read'] },
    { orgId: 'initech', permissions: ['project:create'] },
  ],
};

module('the recipe for roles in one place', function (hooks) {
  setupRouting(hooks);

  const { fetch } = globalThis;
  hooks.afterEach(() => (globalThis.fetch = fetch));

  hooks.beforeEach(async function () {
    globalThis.fetch = async (url) => {
      const [, , orgId, , projectId] = url.split('/');
      return { ok: true, json: async () => ({ orgId, projectId }) };
    };
    this.owner.register('service:can', Can);
    this.define('project', ProjectAbility);
    await this.boot('/', {
      routes: { project: ProjectRoute },
      pages: ['application', 'index', 'login', 'project'],
      routeMap() {
        this.route('login');
        this.route('project', { path: '/:org_id/projects/:project_id' });
      },
    });
    await this.signIn(ADA);
  });

  test.each(
    'the address names the place',
    [
      ['/acme/projects/8', undefined],
      ['/globex/projects/7', undefined],
      ['/globex/projects/8', 'You are not allowed to do that.'],
      ['/hooli/projects/7', 'You are not allowed to do that.'],
    ],
    async function (assert, [url, error]) {
      await this.link(url);
      assert.strictEqual(shownError(), error);
      assert.strictEqual(this.router.currentRouteName === 'project', !error);
    },
  );

  test('an owner in one place is a guest in another', function (assert) {
    const own = { orgId: 'acme', projectId: '7' };
    const visited = { orgId: 'globex', projectId: '7' };
    assert.deepEqual(this.can.filter('delete project', [own, visited]), [own]);

    const organisations = [{ orgId: 'initech' }, { orgId: 'globex' }];
    assert.deepEqual(this.can.filter('create project', organisations), [
      { orgId: 'initech' },
    ]);

    const canMoveTo = (destination) =>
      this.can.can('move project', own, { destination });
    assert.deepEqual(
      [{ orgId: 'initech' }, { orgId: 'globex' }, undefined].map(canMoveTo),
      [true, false, false],
    );
    assert.deepEqual(this.logged, []);
  });
});
