import { on } from '@ember/modifier';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import { modifier } from 'ember-modifier';

const modal = modifier((dialog) => {
  dialog.showModal();
  dialog.onclose = () => dialog.showModal(); // Escape must not close it.
});

export default class SessionGate extends Component {
  @service drafts;
  @service router;
  @service session;

  isLeaving = false;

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

  get isLocked() {
    return this.drafts.hasAny && !this.session.currentUser;
  }

  // If the session ends while the user is on their way elsewhere, it is too late to keep the page.
  keepPage = (transition) => {
    if (transition.isAborted || this.isLeaving) return;
    if (this.isLocked) transition.abort();
    else this.isLeaving = true;
  };

  arrive = () => (this.isLeaving = false);

  discard = () => {
    this.drafts.clear();
    this.router.replaceWith('login');
  };

  <template>
    <div hidden={{this.isLocked}}>{{yield}}</div>
    {{#if this.isLocked}}
      <dialog aria-label="Sign in again" {{modal}}>
        <p>You have been signed out. Sign in again to go on with your draft.</p>
        <@loginForm />
        <button type="button" {{on "click" this.discard}}>Discard it</button>
      </dialog>
    {{/if}}
  </template>
}
