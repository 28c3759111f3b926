import Route from '@ember/routing/route';
import { service } from '@ember/service';
import { access } from 'ember-abilities';

@access('public')
export default class LobbyRoute extends Route {
  @service router;

  model() {
    return {
      openMemo: () =>
        this.router.transitionTo('memo', Promise.resolve({ id: 7 })),
      preload: () =>
        this.router.recognizeAndLoad('/archive').then(
          () => console.log('preload: done'),
          (error) => console.log(`preload: ${error.name}`),
        ),
    };
  }
}
