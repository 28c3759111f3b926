import Application from '@ember/application';
import AbilitiesService from 'ember-abilities/services/abilities';
import Resolver from 'ember-resolver';
import { abilityFiles } from './abilities';
import { ENVIRONMENT } from './authenticators';
import { PAGES, routeFiles } from './routes';
import { sessionFiles } from './session';
import { templateFiles } from './templates';

/** The Ember app that `app` describes, for one load of the page. */
export function createApp(app, tab, rootElement) {
  const modules = Object.entries({
    'config/environment': ENVIRONMENT,
    'services/abilities': AbilitiesService,
    'locations/memory': { create: () => tab.history.location() },
    ...abilityFiles(app, tab),
    ...routeFiles(app, tab),
    ...sessionFiles(app, tab),
    ...templateFiles(app, tab, PAGES),
  }).map(([path, exported]) => [`app/${path}`, { default: exported }]);

  class App extends Application {
    modulePrefix = 'app';
    Resolver = Resolver.withModules(Object.fromEntries(modules));
  }
  return App.create({ autoboot: false, rootElement });
}
