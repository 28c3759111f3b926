import { service } from '@ember/service';
import { CanService } from 'ember-abilities';

// In JavaScript, because a classic build warns of a can.ts beside the addon's can.js.
export default class Can extends CanService {
  /** @type {import('dummy/services/drafts').default} */
  @service drafts;

  // Roles come from /me, so one that is taken away is gone when the user is reloaded.
  grantsFrom = 'user';

  // The post form keeps its text in its fields, so no model tells of an edit.
  hasUnsavedEdit() {
    return this.drafts.hasAny;
  }
}
