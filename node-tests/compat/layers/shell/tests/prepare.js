import { deprecate } from '@ember/debug';
import { setApplication } from '@ember/test-helpers';
import Application from 'consumer/app';
import config from 'consumer/config/environment';
import * as QUnit from 'qunit';
import { setup } from 'qunit-dom';

export function prepare() {
  setApplication(Application.create(config.APP));
  setup(QUnit.assert);
  QUnit.config.testTimeout = 60_000;

  // The runner provides these two.
  QUnit.on('testEnd', ({ fullName, status, errors }) =>
    window.reportTest?.({
      name: fullName.join(': '),
      status,
      errors: errors.map(
        ({ message, actual, expected, stack }) =>
          `${message}\nactual: ${QUnit.dump.parse(actual)}\nexpected: ${QUnit.dump.parse(expected)}\n${stack}`,
      ),
    }),
  );
  QUnit.on('runEnd', ({ status }) => window.reportEnd?.(status));

  // The runner insists on seeing this one, so that it cannot be deaf to the others.
  deprecate('Deprecations reach the console.', false, {
    id: 'consumer.canary',
    for: 'consumer',
    since: { available: '0.0.0', enabled: '0.0.0' },
    until: '99.0.0',
  });
}
