import { settled } from '@ember/test-helpers';
import { Form } from 'dummy/tests/helpers/forms';

export const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
export const Shell = <template>
  <div data-page="shell"><Form />{{outlet}}</div>
</template>;
export const Shows = <template>
  <div data-page="shows"><p>{{@model}}</p>{{outlet}}</div>
</template>;
export const follow = (transition) =>
  Promise.resolve(transition).then(settled, settled);
