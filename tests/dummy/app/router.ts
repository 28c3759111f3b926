import EmberRouter from '@ember/routing/router';
import config from 'dummy/config/environment';

export default class Router extends EmberRouter {
  location = config.locationType;
  rootURL = config.rootURL;
}

Router.map(function () {
  this.route('login');
  this.route('logout');
  this.route('permissions');
  this.route('accounts');
  this.route('terms');
  this.route('desk');
  // It has no route file and no decorator, so only `protectRoutes` keeps guests out.
  this.route('profile');
  this.route('posts', function () {
    this.route('new');
    this.route('show', { path: '/:post_id' });
    this.route('edit', { path: '/:post_id/edit' });
  });
  this.route('not-found', { path: '/*path' });
});
