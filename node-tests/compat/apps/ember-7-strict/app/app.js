import Application from '@ember/application';
import Router from './router';

export default class App extends Application {
  modules = {
    './router': Router,
    ...import.meta.glob(
      './{abilities,controllers,routes,services,templates}/**/*',
      { eager: true },
    ),
  };
}
