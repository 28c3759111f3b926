import Route from '@ember/routing/route';

export default class PostRoute extends Route {
  model({ author_id: authorId }) {
    return { authorId };
  }
}
