import Controller from '@ember/controller';
import { getOwner } from '@ember/owner';
import { service } from '@ember/service';
import { accountIn } from '../utils/account';

export default class DeskController extends Controller {
  @service can;
  @service router;

  posts = [{ authorId: 'ada' }, { authorId: 'bob' }, { authorId: 'cy' }];

  constructor() {
    super(...arguments);
    // compat/checks/open-page.mjs acts through these.
    globalThis.desk = this;
    globalThis.account = accountIn(getOwner(this));
  }

  get heading() {
    const text = `Desk of ${this.model.authorId}, for ${this.can.user?.id}`;
    console.log(`Rendered: ${text}`);
    return text;
  }

  abortNextMove() {
    this.router.one('routeWillChange', (transition) => {
      console.log(`Aborted: ${transition.to.name}`);
      transition.abort();
    });
  }
}
