import Route from '@ember/routing/route';
import { authorize } from 'ember-abilities';

@authorize('edit post', { on: 'model', redirectTo: 'refused' })
export default class NoteRoute extends Route {
  model({ author_id: authorId }) {
    return { authorId };
  }

  activate() {
    console.log('hook: note activate');
  }
}
