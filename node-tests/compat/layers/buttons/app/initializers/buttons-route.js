import Router from 'consumer/router';

Router.map(function () {
  this.route('buttons');
});

export default { initialize() {} };
