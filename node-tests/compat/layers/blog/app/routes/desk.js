import Route from '@ember/routing/route';
import { service } from '@ember/service';
import { tracked } from '@glimmer/tracking';
import { access, authorize } from 'ember-abilities';

class Post {
  @tracked authorId;
  @tracked isOpen = true;
  isOffline = false;

  constructor(authorId) {
    this.authorId = authorId;
  }

  get blog() {
    const { isOpen, isOffline } = this;
    return isOffline
      ? Promise.reject(new Error('Offline'))
      : Promise.resolve({ isOpen });
  }
}

/** The page of compat/checks/open-page.mjs. */
@access('authenticated')
@authorize('edit post', { on: 'model' })
export default class DeskRoute extends Route {
  @service can;

  model() {
    return new Post(this.can.user.id);
  }
}
