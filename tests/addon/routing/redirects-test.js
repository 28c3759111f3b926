import {
  adminsOnly,
  LoggingRoute,
  place,
  setupRouting,
} from 'dummy/tests/helpers/routing';
import { Ability } from 'ember-abilities';
import { module, test } from 'qunit';
import EditRoute from '../recipes/edit-route';

class PostAbility extends Ability {
  get canEdit() {
    return this.model.authorId === this.user.id;
  }
}

class ProjectRoute extends LoggingRoute {
  model({ project_id }) {
    return { id: project_id };
  }
}

const APP = {
  routeMap() {
    this.route('login');
    this.route('posts', function () {
      this.route('show', { path: '/:post_id' });
      this.route('edit', { path: '/:post_id/edit' });
    });
    this.route('project', { path: '/projects/:project_id' }, function () {
      this.route('overview');
      this.route('settings');
    });
  },
  pages: [
    ...['application', 'index', 'login', 'posts.show', 'posts.edit'],
    ...['project', 'project.overview', 'project.settings'],
  ],
  routes: {
    'posts.edit': EditRoute,
    project: ProjectRoute,
    'project.settings': adminsOnly({ redirectTo: 'project.overview' }),
  },
};

module("the manual's redirects to a route that needs an id", function (hooks) {
  setupRouting(hooks);

  const cases = {
    'a URL': ['reader', '/posts/7/edit', '/posts/7 posts.show'],
    'no redirect': ['admin', '/posts/7/edit', '/posts/7/edit posts.edit'],
    "a sibling's name": [
      'reader',
      '/projects/7/settings',
      '/projects/7/overview project project.overview',
    ],
  };

  test.each('on the first load', cases, async function (assert, each) {
    const [as, url, expected] = each;
    this.define('post', PostAbility);
    await this.boot(url, { ...APP, as });
    assert.strictEqual(place(), expected);
  });

  test.each('after a link', cases, async function (assert, each) {
    const [as, url, expected] = each;
    this.define('post', PostAbility);
    await this.boot('/', { ...APP, as });
    await this.link(url);
    assert.strictEqual(place(), expected);
  });
});
