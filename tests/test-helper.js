import { setApplication } from '@ember/test-helpers';
import Application from 'dummy/app';
import config from 'dummy/config/environment';
import { setupEmberOnerrorValidation, start } from 'ember-qunit';
import { TestLoader } from 'ember-qunit/test-loader';
import * as QUnit from 'qunit';
import { setup } from 'qunit-dom';

// `npm run test:file` names the files and folders to run.
const paths = new URLSearchParams(location.search).getAll('path');

class ChosenTests extends TestLoader {
  shouldLoadModule(name) {
    const isChosen = (path) => `${name}/`.startsWith(`dummy/${path}/`);
    return (
      super.shouldLoadModule(name) &&
      (paths.length === 0 || paths.some(isChosen))
    );
  }
}

setApplication(Application.create(config.APP));

setup(QUnit.assert);
setupEmberOnerrorValidation();
new ChosenTests().loadModules();
start();
