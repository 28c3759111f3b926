import Route from '@ember/routing/route';
import { authorize } from 'ember-abilities';

@authorize('edit post', { on: 'model' })
export default class PostRoute extends Route {
  model({ author_id: authorId }) {
    return { authorId };
  }
}
