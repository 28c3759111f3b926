import { service } from '@ember/service';
import { CanService } from 'ember-abilities';

export default class Can extends CanService {
  @service drafts;

  forbiddenRoute = 'forbidden';
  grantsFrom = 'user';

  hasUnsavedEdit(model) {
    return this.drafts.hasAny || super.hasUnsavedEdit(model);
  }
}
