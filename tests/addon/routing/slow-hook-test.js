import { settled } from '@ember/test-helpers';
import { deferred } from 'dummy/tests/helpers/async';
import {
  adminsOnly,
  LoggingRoute,
  place,
  setupRouting,
  USERS,
} from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { module, test } from 'qunit';

const slowly = () => new Promise((resolve) => setTimeout(resolve, 20));

module("routing: while a route's own beforeModel waits", function (hooks) {
  setupRouting(hooks);

  test.each(
    'its model is not loaded for',
    {
      'someone else who is denied': [dataFor(USERS.reader), '/about error'],
      'a guest': [undefined, '/login login'],
    },
    async function (assert, [data, end]) {
      const [begun, hook] = [deferred(), deferred()];
      const secret = class extends adminsOnly() {
        beforeModel() {
          begun.resolve();
          return hook.promise;
        }
      };
      await this.boot('/about', { as: 'admin', routes: { secret } });

      this.router.transitionTo('secret').catch(() => {});
      await begun.promise;
      this.session.fromOtherTab(data);
      await slowly();
      hook.resolve();
      await slowly().then(settled);

      assert.deepEqual(this.traceOf('secret'), []);
      assert.strictEqual(place(), end);
    },
  );

  test('a logout route that signs out there still runs its model hook', async function (assert) {
    const logout = class extends LoggingRoute {
      beforeModel() {
        return this.session.invalidate();
      }
    };
    await this.boot('/about', {
      as: 'admin',
      protect: true,
      routes: { logout },
    });
    await this.link('logout');
    assert.true(this.log.includes('logout:model'));
  });
});
