import Route from '@ember/routing/route';

export default class ArchiveRoute extends Route {
  model() {
    console.log('hook: archive model');
  }
}
