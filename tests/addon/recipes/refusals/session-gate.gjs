import { on } from '@ember/modifier';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';
import { modifier } from 'ember-modifier';

export default class SessionGate extends Component {
  @service drafts;
  @service router;
  @service session;

  @tracked hasKeptPage = false;
  /** False for a page that a guest has opened. There is no session to lose there. */
  isUsersPage = !!this.session.currentUser;
  isInTransition = false;
  isDiscarding = false;

  constructor(...args) {
    super(...args);
    this.router.on('routeWillChange', this.willChange);
    this.router.on('routeDidChange', this.didChange);
  }

  willDestroy() {
    super.willDestroy();
    this.router.off('routeWillChange', this.willChange);
    this.router.off('routeDidChange', this.didChange);
  }

  // This must not read the drafts. If a draft went, a guest would see the rest of the page.
  get isLocked() {
    return this.hasKeptPage && !this.session.currentUser;
  }

  willChange = (transition) => {
    const hasSessionEnded = this.isUsersPage && !this.session.currentUser;
    // If the session has ended during a transition, the page has gone already.
    if (hasSessionEnded && this.drafts.hasAny && !this.isInTransition) {
      this.hasKeptPage = true;
    }

    if (transition.isAborted) return;
    if (this.isLocked && !this.isDiscarding) transition.abort();
    else this.isInTransition = true;
  };

  didChange = (transition) => {
    this.isInTransition = this.isDiscarding = false;
    if (transition.isAborted) return;

    this.hasKeptPage = false;
    this.isUsersPage = !!this.session.currentUser;
  };

  discard = () => {
    this.isDiscarding = true;
    this.router.replaceWith('login');
  };

  modal = modifier((dialog) => {
    dialog.showModal();
    dialog.onclose = () => dialog.showModal(); // Escape must not close it.
    // The dialog goes when someone has signed in, and the page is then an ordinary one again.
    return () => (this.hasKeptPage = false);
  });

  <template>
    <div hidden={{this.isLocked}}>{{yield}}</div>
    {{#if this.isLocked}}
      <dialog aria-label="Sign in again" {{this.modal}}>
        <p>You have been signed out. Sign in again to go on with your draft.</p>
        <@loginForm />
        <button type="button" {{on "click" this.discard}}>Discard it</button>
      </dialog>
    {{/if}}
  </template>
}
