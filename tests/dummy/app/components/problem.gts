import type { TOC } from '@ember/component/template-only';
import type { Task } from 'dummy/utils/task';

const Problem: TOC<{ Args: { of: Task } }> = <template>
  {{#if @of.problem}}
    <p class="problem" role="alert">{{@of.problem}}</p>
  {{/if}}
</template>;

export default Problem;
