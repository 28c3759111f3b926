import type Transition from '@ember/routing/transition';
import type { Guard } from './requirements.ts';
import type { Denial } from './verdict.ts';

/** All that we know about one transition. */
interface TransitionRecord {
  /** The guards that it has passed, and what was known of the user at the time. */
  passed?: { guards: Guard[]; facts: unknown };
  /** A guard chose its destination for this user, so it is a mistake if that denies them too. */
  isRedirect?: boolean;
  /** It enters nothing: it was started to put this denial's error in place of a lost page. */
  lost?: Denial;
}

const records = new WeakMap<Transition, TransitionRecord>();

export function recordOf(transition: Transition): TransitionRecord {
  if (!records.has(transition)) records.set(transition, {});
  return records.get(transition)!;
}
