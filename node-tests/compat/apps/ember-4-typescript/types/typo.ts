import { CanService } from 'ember-abilities';
import './every-entry';

export function ask(can: CanService): boolean {
  // @ts-expect-error: the declarations still bite, although the compiler does not check them
  return can.can('edti post');
}
