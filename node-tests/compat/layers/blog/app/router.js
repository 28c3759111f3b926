import EmberRouter from '@ember/routing/router';
import config from 'consumer/config/environment';

export default class Router extends EmberRouter {
  location = config.locationType;
  rootURL = config.rootURL;
}

Router.map(function () {
  this.route('admin');
  this.route('bad-input');
  this.route('desk');
  // No route file: only protectRoutes stands in the way.
  this.route('drafts');
  this.route('login');
  this.route('post', { path: '/posts/:author_id' });
  this.route('reports');

  for (const name of Object.keys(config.engines ?? {})) this.mount(name);
});
