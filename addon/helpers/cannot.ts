import { attributesIn, defineHelper } from '../templates/define-helper.ts';
import type { CheckHelper } from '../templates/helper-types.ts';

/** `(cannot "edit post" post)`: the opposite of `can`. */
const cannot = defineHelper(
  'cannot',
  (authorizer, string, args) =>
    authorizer.askThroughCannot(string, args.positional[1], attributesIn(args)),
  (check) => !check.allowed,
) as CheckHelper<boolean>;

export default cannot;
