import EmberRouter from '@ember/routing/router';

export default class Router extends EmberRouter {
  location = 'none';
}
