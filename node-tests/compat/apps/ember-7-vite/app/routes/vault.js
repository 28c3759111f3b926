import Route from '@ember/routing/route';
import { authorize } from 'ember-abilities';

@authorize('change settings')
export default class VaultRoute extends Route {
  model() {
    console.log('hook: vault model');
  }
}
