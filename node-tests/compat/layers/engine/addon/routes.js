import buildRoutes from 'ember-engines/routes';

export default buildRoutes(function () {
  // No route file: only the host's protectRoutes stands in the way.
  this.route('basket');
  // The host has a route of this name too, for other users.
  this.route('admin');
  this.route('post', { path: '/posts/:author_id' }, function () {
    this.route('edit');
  });
  this.route('refunds');
  this.route('reports');
  this.route('stock');
});
