import Application from '@ember/application';
import config from 'consumer/config/environment';
import loadInitializers from 'ember-load-initializers';
import Resolver from 'ember-resolver';

export default class App extends Application {
  modulePrefix = config.modulePrefix;
  podModulePrefix = config.podModulePrefix;
  Resolver = Resolver;
  engines = config.engines;
}

loadInitializers(App, config.modulePrefix);
