import { on } from '@ember/modifier';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import { modifier } from 'ember-modifier';

export default class SessionGate extends Component {
  @service drafts;
  @service router;
  @service session;

  isLeaving = false;
  hasKeptPage = false;

  constructor(...args) {
    super(...args);
    this.router.on('routeWillChange', this.keepPage);
    this.router.on('routeDidChange', this.arrive);
  }

  willDestroy() {
    super.willDestroy();
    this.router.off('routeWillChange', this.keepPage);
    this.router.off('routeDidChange', this.arrive);
  }

  // A kept page stays locked even if its draft goes. Otherwise a guest would see it.
  get isLocked() {
    return (
      !this.session.currentUser && (this.drafts.hasAny || this.hasKeptPage)
    );
  }

  modal = modifier((dialog) => {
    dialog.showModal();
    dialog.onclose = () => dialog.showModal(); // Escape must not close it.
    return () => (this.hasKeptPage = false);
  });

  // If the session ends during a transition, it is too late to keep the page.
  keepPage = (transition) => {
    if (transition.isAborted || this.isLeaving) return;
    if (this.isLocked) {
      this.hasKeptPage = true;
      transition.abort();
    } else {
      this.isLeaving = true;
    }
  };

  arrive = () => (this.isLeaving = false);

  discard = () => {
    this.isLeaving = true;
    this.router.replaceWith('login').finally(() => {
      this.hasKeptPage = false;
      this.drafts.clear();
    });
  };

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
