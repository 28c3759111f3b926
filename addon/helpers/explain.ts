import { defineCheckHelper } from '../rendering/define-helper.ts';
import type { Decision } from '../core/types.ts';
import type { CheckHelper } from '../rendering/helper-types.ts';

/** `(explain "edit post" post)`: the decision, with `allowed`, `reason`, `isPending` and `error`. */
const explain = defineCheckHelper(
  'explain',
  (check, authorizer) => authorizer.answer(check),
  (check) => check.explain(),
) as CheckHelper<Decision>;

export default explain;
