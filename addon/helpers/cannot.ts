import { defineCheckHelper } from '../rendering/define-helper.ts';
import type { CheckHelper } from '../rendering/helper-types.ts';

/** `(cannot "edit post" post)`: the opposite of `can`. */
const cannot = defineCheckHelper(
  'cannot',
  (check, authorizer) => authorizer.answer(check, 'cannot'),
  (check) => !check.allowed,
) as CheckHelper<boolean>;

export default cannot;
