import { defineHelper } from '../templates/define-helper.ts';
import type { CheckHelper } from '../templates/helper-types.ts';

/** `(can "edit post" post)`: whether the check passes. Named arguments are attributes. */
const can = defineHelper({
  name: 'can',
  answer: (check, authorizer) => authorizer.answer(check),
  present: (check) => check.allowed,
}) as CheckHelper<boolean>;

export default can;
