import EmberRouter from '@embroider/router';
import config from 'consumer/config/environment';

export default class Router extends EmberRouter {
  location = config.locationType;
  rootURL = config.rootURL;
}

Router.map(function () {
  this.route('admin');
  this.route('bad-input');
  this.route('desk');
  this.route('drafts');
  this.route('login');
  this.route('post', { path: '/posts/:author_id' });
  this.route('reports');

  this.route('bye');
  this.route('lobby');
  this.route('note', { path: '/notes/:author_id' }, function () {});

  // These are split off.
  this.route('archive');
  this.route('memo', { path: '/memos/:memo_id' });
  this.route('refused');
  this.route('vault');
});
