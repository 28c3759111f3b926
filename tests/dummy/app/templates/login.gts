import type { TOC } from '@ember/component/template-only';
import PageHeading from 'dummy/components/page-heading';
import SignInForm from 'dummy/components/sign-in-form';
import { DEMO_ACCOUNTS, PASSWORD } from 'dummy/utils/demo-accounts';

const LoginPage: TOC<object> = <template>
  <PageHeading @title="Sign in" />

  <div class="columns">
    <SignInForm class="card" />

    <section class="card">
      <h2>Accounts</h2>
      <dl>
        {{#each DEMO_ACCOUNTS as |account|}}
          <dt><code>{{account.id}}</code></dt>
          <dd>{{account.about}}</dd>
        {{/each}}
      </dl>
      <p>Every password is <code>{{PASSWORD}}</code>.</p>
    </section>
  </div>
</template>;

export default LoginPage;
