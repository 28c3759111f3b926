import Router from 'consumer/router';

// Beside those of the router that the consumer apps share.
Router.map(function () {
  this.route('documents');
  this.route('document', { path: '/documents/:id' });
  this.route('overview');
  this.route('terms');
});

export default { initialize() {} };
