import { defineCheckHelper } from '../rendering/define-helper.ts';
import type { CheckHelper } from '../rendering/helper-types.ts';

/** `(can "edit post" post)`: whether the check passes. Named arguments are attributes. */
const can = defineCheckHelper(
  'can',
  (check, authorizer) => authorizer.answer(check),
  (check) => check.allowed,
) as CheckHelper<boolean>;

export default can;
