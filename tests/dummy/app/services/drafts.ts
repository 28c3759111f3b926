import type Owner from '@ember/owner';
import type RouterService from '@ember/routing/router-service';
import type Transition from '@ember/routing/transition';
import Service, { service } from '@ember/service';
import { tracked } from '@glimmer/tracking';
import type Session from 'dummy/services/session';

/** Knows which forms have unsaved text, and keeps their page if the session ends. */
export default class DraftsService extends Service {
  @service declare router: RouterService;
  @service declare session: Session;

  @tracked private forms: Element[] = [];

  private isLeaving = false;

  constructor(owner: Owner) {
    super(owner);
    this.router.on('routeWillChange', this.keepPage);
    this.router.on('routeDidChange', () => (this.isLeaving = false));
  }

  get hasAny(): boolean {
    return this.forms.length > 0;
  }

  /** Whether a draft is waiting for its writer to sign in again. */
  get isLocked(): boolean {
    return this.hasAny && !this.session.currentUser;
  }

  add(form: Element): void {
    if (!this.forms.includes(form)) this.forms = [...this.forms, form];
  }

  delete(form: Element): void {
    this.forms = this.forms.filter((other) => other !== form);
  }

  clear(): void {
    this.forms = [];
  }

  // After an abort, ember-abilities leaves the page in place, and replaces it if someone else signs in.
  // If the session ends while the user is on their way elsewhere, it is too late to keep the page.
  private keepPage = (transition: Transition): void => {
    if (transition.isAborted || this.isLeaving) return;
    if (this.isLocked) transition.abort();
    else this.isLeaving = true;
  };
}
