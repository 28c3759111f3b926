import Route from '@ember/routing/route';

export default class MemoRoute extends Route {
  model({ memo_id: id }) {
    return { id };
  }
}
