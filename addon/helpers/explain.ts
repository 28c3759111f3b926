import { attributesIn, defineHelper } from '../templates/define-helper.ts';
import type { Decision } from '../core/types.ts';
import type { Shared } from '../service/shared.ts';
import type { CheckHelper } from '../templates/helper-types.ts';

/** `(explain "edit post" post)`: the decision, with `allowed`, `reason`, `isPending` and `error`. */
const explain = defineHelper(
  'explain',
  (authorizer, string, args) =>
    authorizer.ask(string, args.positional[1], attributesIn(args)),
  (check) => (check.context as Shared).explain(check),
) as CheckHelper<Decision>;

export default explain;
