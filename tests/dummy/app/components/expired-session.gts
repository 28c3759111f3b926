import type { TOC } from '@ember/component/template-only';
import { on } from '@ember/modifier';
import SignInForm from 'dummy/components/sign-in-form';
import UserError from 'dummy/components/user-error';
import { PASSWORD } from 'dummy/utils/demo-accounts';
import { SignInAgain } from 'ember-abilities';

/** Stands in for the login page when the session ends under a draft. */
const ExpiredSession: TOC<object> = <template>
  <SignInAgain class="card" aria-label="Sign in again" as |discard|>
    <h2>Sign in again</h2>
    <p>
      You have been signed out. Your draft is not saved yet, and comes back if
      you sign in to the same account.
    </p>
    <p class="hint">Every password is <code>{{PASSWORD}}</code>.</p>
    <SignInForm>
      <button type="button" class="button" {{on "click" discard}}>
        Discard the draft
      </button>
    </SignInForm>
    <UserError />
  </SignInAgain>
</template>;

export default ExpiredSession;
