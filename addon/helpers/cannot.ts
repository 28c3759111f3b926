import { defineHelper } from '../templates/define-helper.ts';
import type { CheckHelper } from '../templates/helper-types.ts';

/** `(cannot "edit post" post)`: the opposite of `can`. */
const cannot = defineHelper({
  name: 'cannot',
  answer: (check, authorizer) => authorizer.answer(check, 'cannot'),
  present: (check) => !check.allowed,
}) as CheckHelper<boolean>;

export default cannot;
