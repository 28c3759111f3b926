import { on } from '@ember/modifier';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';
import { modifier } from 'ember-modifier';

export default class SessionGate extends Component {
  @service drafts;
  @service router;
  @service session;

  /** Set when the session ends under a draft. */
  @tracked hasKeptPage = false;
  /** Whether someone was signed in when this page arrived. A guest has no session to lose. */
  wasSignedIn = !!this.session.currentUser;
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

  // A kept page is locked until someone signs in. This must not depend on the drafts, or a
  // guest would see the rest of the page as soon as a form was removed.
  get isLocked() {
    return this.hasKeptPage && !this.session.currentUser;
  }

  willChange = (transition) => {
    const hasSessionEnded = this.wasSignedIn && !this.session.currentUser;
    // If the session ends during a transition, the addon removes the page, so there is none to keep.
    if (hasSessionEnded && this.drafts.hasAny && !this.isInTransition) {
      this.hasKeptPage = true;
    }

    if (transition.isAborted) return;
    if (this.isLocked && !this.isDiscarding) transition.abort();
    else this.isInTransition = true;
  };

  didChange = (transition) => {
    this.isInTransition = this.isDiscarding = false;
    // Ember also calls a transition aborted if it ends on an error page, which may be below a form.
    if (this.session.currentUser) this.wasSignedIn = true;
    if (transition.isAborted) return;

    this.hasKeptPage = false;
    this.wasSignedIn = !!this.session.currentUser;
  };

  discard = () => {
    this.isDiscarding = true;
    this.router.replaceWith('login'); // The name of your login route.
  };

  modal = modifier((dialog) => {
    dialog.showModal();
    dialog.onclose = () => dialog.showModal(); // Escape must not close it.
    // Once the dialog is removed, the page is an ordinary one again.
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
