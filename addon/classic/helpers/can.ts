import { CheckHelper, isAllowed } from '../check-helper.ts';
import type { Attributes } from '../../core/types.ts';
import type { Positional } from '../check-helper.ts';

/** The `can` helper as a class, for apps that subclass it. */
export default class CanHelper extends CheckHelper {
  override compute(positional: Positional, named?: Attributes): boolean {
    return isAllowed(this, 'can', positional, named);
  }
}
