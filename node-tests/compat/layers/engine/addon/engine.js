import Engine from 'ember-engines/engine';
import loadInitializers from 'ember-load-initializers';
import Resolver from 'ember-resolver';
import config from './config/environment';

export default class ShopEngine extends Engine {
  modulePrefix = config.modulePrefix;
  Resolver = Resolver;
  dependencies = { services: config.services };
}

loadInitializers(ShopEngine, config.modulePrefix);
