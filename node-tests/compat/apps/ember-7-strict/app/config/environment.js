const isTest = location.pathname.startsWith('/tests/');

export default {
  rootURL: '/',
  locationType: isTest ? 'none' : 'history',
  APP: isTest ? { rootElement: '#ember-testing', autoboot: false } : {},
};
