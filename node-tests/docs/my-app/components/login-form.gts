import type { TOC } from '@ember/component/template-only';

const LoginForm: TOC<object> = <template>
  <form></form>
</template>;

export default LoginForm;
