import { atRest } from 'dummy/tests/helpers/forms';
import { LoggingRoute, place, setupRouting } from 'dummy/tests/helpers/routing';
import { module, test } from 'qunit';

module('session: signing in over a session that has no user', function (hooks) {
  setupRouting(hooks);

  test.each(
    'leaves a login route that has no guard, if the user',
    {
      'no longer exists': () => null,
      'failed to load': () => Promise.reject(new Error('offline')),
    },
    async function (assert, load) {
      this.session.load = load;
      await this.boot('/login', {
        as: 'admin',
        protect: true,
        routes: { login: LoggingRoute },
      });
      assert.strictEqual(place(), '/login login');

      this.session.load = ({ user }) => user;
      await this.signIn('reader');
      await atRest();
      assert.strictEqual(place(), '/ index');
    },
  );
});
