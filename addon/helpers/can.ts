import { attributesIn, defineHelper } from '../templates/define-helper.ts';
import type { CheckHelper } from '../templates/helper-types.ts';

/** `(can "edit post" post)`: whether the check passes. Named arguments are attributes. */
const can = defineHelper(
  'can',
  (authorizer, string, args) =>
    authorizer.ask(string, args.positional[1], attributesIn(args)),
  (check) => check.allowed,
) as CheckHelper<boolean>;

export default can;
