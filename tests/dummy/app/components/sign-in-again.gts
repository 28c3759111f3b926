import { on } from '@ember/modifier';
import type RouterService from '@ember/routing/router-service';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import Modal from 'dummy/components/modal';
import SignInForm from 'dummy/components/sign-in-form';
import UserError from 'dummy/components/user-error';
import type DraftsService from 'dummy/services/drafts';
import { PASSWORD } from 'dummy/utils/demo-accounts';

/** Stands in for the login page when the session ends under a draft. */
export default class SignInAgain extends Component {
  @service declare drafts: DraftsService;
  @service declare router: RouterService;

  discard = (): void => {
    this.drafts.clear();
    this.router.replaceWith('login');
  };

  <template>
    <Modal @title="Sign in again" @isOpen={{this.drafts.isLocked}}>
      <p>
        You have been signed out. Your draft is not saved yet, and comes back if
        you sign in to the same account.
      </p>
      <p class="hint">Every password is <code>{{PASSWORD}}</code>.</p>
      <SignInForm>
        <button type="button" class="button" {{on "click" this.discard}}>
          Discard the draft
        </button>
      </SignInForm>
      <UserError />
    </Modal>
  </template>
}
