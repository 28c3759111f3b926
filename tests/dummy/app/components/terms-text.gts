import type { TOC } from '@ember/component/template-only';

const TermsText: TOC<object> = <template>
  <p>Be kind, write your own words, and expect a restart to erase them.</p>
</template>;

export default TermsText;
