import Router from 'consumer/router';

// Beside those of the router that the consumer apps share.
Router.map(function () {
  this.route('documents');
  this.route('document', { path: '/documents/:id' });
});

export default { initialize() {} };
