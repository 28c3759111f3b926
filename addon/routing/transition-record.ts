import type Transition from '@ember/routing/transition';
import type { Pass } from './requirements.ts';
import type { Denial } from './verdict.ts';

/** All that we know about one transition. */
interface TransitionRecord {
  /** The guards that it need not ask again. */
  passes?: Pass[];
  /** The person for whom a guard chose its destination. It is a mistake if that denies them too. */
  chosenFor?: object;
  /** It enters nothing: it was started to put this denial's error in place of a lost page. */
  lost?: Denial;
}

const records = new WeakMap<Transition, TransitionRecord>();

export function recordOf(transition: Transition): TransitionRecord {
  if (!records.has(transition)) records.set(transition, {});
  return records.get(transition)!;
}
