// Generated tests import these from here, as in any app.
export {
  setupApplicationTest,
  setupRenderingTest,
  setupTest,
} from 'ember-qunit';
