import { CheckHelper, isAllowed } from '../check-helper.ts';
import type { Attributes } from '../../core/types.ts';
import type { Positional } from '../check-helper.ts';

/** The `cannot` helper as a class, for apps that subclass it. */
export default class CannotHelper extends CheckHelper {
  override compute(positional: Positional, named?: Attributes): boolean {
    return !isAllowed(this, 'cannot', positional, named);
  }
}
