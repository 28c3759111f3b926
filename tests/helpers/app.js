import Application from '@ember/application';
import Service from '@ember/service';
import { getApplication, setApplication } from '@ember/test-helpers';
import { tracked } from '@glimmer/tracking';
import * as signInAgain from 'ember-abilities/components/sign-in-again';
import * as canFilter from 'ember-abilities/helpers/can-filter';
import * as canVisit from 'ember-abilities/helpers/can-visit';
import * as can from 'ember-abilities/helpers/can';
import * as cannot from 'ember-abilities/helpers/cannot';
import * as explain from 'ember-abilities/helpers/explain';
import * as abilitiesService from 'ember-abilities/services/abilities';
import * as canService from 'ember-abilities/services/can';
import { setupRenderingTest, setupTest } from 'ember-qunit';
import Resolver from 'ember-resolver';
import { recordConsole } from './console';

/** An app that has the addon, `files`, and nothing of the demo. */
export function createApp(files = {}, BaseResolver = Resolver) {
  const modules = Object.entries({
    'components/sign-in-again': signInAgain,
    'helpers/can': can,
    'helpers/cannot': cannot,
    'helpers/can-filter': canFilter,
    'helpers/can-visit': canVisit,
    'helpers/explain': explain,
    'services/abilities': abilitiesService,
    'services/can': canService,
    ...files,
  }).map(([path, exported]) => [
    `app/${path}`,
    exported.default ? exported : { default: exported },
  ]);

  class App extends Application {
    modulePrefix = 'app';
    Resolver = BaseResolver.withModules(Object.fromEntries(modules));
  }
  return App.create({ autoboot: false, rootElement: '#ember-testing' });
}

export function useApp(hooks, files, BaseResolver) {
  let demo;
  hooks.before(() => {
    demo = getApplication();
    setApplication(createApp(files, BaseResolver));
  });
  hooks.after(() => {
    getApplication().destroy();
    setApplication(demo);
  });
  recordConsole(hooks);
}

export function addShortcuts(hooks) {
  hooks.beforeEach(function () {
    this.define = (name, Class) =>
      this.owner.register(`ability:${name}`, Class);
    // Lazy, so that a test can register its own service first.
    for (const name of ['can', 'session', 'router']) {
      Object.defineProperty(this, name, {
        get: () => this.owner.lookup(`service:${name}`),
        configurable: true,
      });
    }
  });
}

export function setupApp(hooks, files, BaseResolver) {
  useApp(hooks, files, BaseResolver);
  setupTest(hooks);
  addShortcuts(hooks);
}

export function setupRenderingApp(hooks, files) {
  useApp(hooks, files);
  setupRenderingTest(hooks);
  addShortcuts(hooks);
}

/** The least that the addon accepts as a session. */
export class PlainSession extends Service {
  @tracked currentUser = null;
}

export class Box {
  @tracked value;

  constructor(value) {
    this.value = value;
  }
}
