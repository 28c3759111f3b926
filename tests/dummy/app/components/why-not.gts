import type { TOC } from '@ember/component/template-only';
import type { Decision } from 'ember-abilities';

function why({ isPending, error, reason }: Decision): string {
  if (isPending) return 'Asking the server…';
  if (error) return 'The server could not be asked.';
  return reason ?? '';
}

/** Shows why a button is disabled, even while its rule has no reason to give yet. */
const WhyNot: TOC<{ Args: { decision: Decision } }> = <template>
  <span class="hint {{if @decision.isPending 'pending'}}" aria-live="polite">
    {{why @decision}}
  </span>
</template>;

export default WhyNot;
