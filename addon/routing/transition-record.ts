import type Route from '@ember/routing/route';
import type Transition from '@ember/routing/transition';
import type { Visitor } from '../session/asker.ts';
import type { Pass } from './requirements.ts';
import type { Denial } from './verdict.ts';

/** All that we know about one transition. */
interface TransitionRecord {
  /** The guards that it need not ask again. */
  passes: Pass[];
  /** The routes whose hooks have run, in it or in a transition that it took over from. */
  loaded: Set<Route>;
  /** Set once the router has come to rest, so that no later transition takes over from it. */
  hasEnded?: boolean;
  /** Whether we aborted it, to keep a form on the screen. */
  isHeldBack?: boolean;
  /** Whether it leads to the page that it began on. */
  isStay?: boolean;
  /** Whether it does so for another query. */
  isQueryChange?: boolean;
  /** Whether it began with Back, Forward or a typed URL, which is then in the history already. */
  isInHistory?: boolean;
  /** For whom its guarded routes are loading. */
  visitor?: Visitor;
  /** The person for whom a guard chose its destination. It is a mistake if that denies them too. */
  chosenFor?: object;
  /** It runs no hook before this has resolved. */
  gate?: Promise<void>;
  /** It enters nothing: it was started to put this denial's error in place of a lost page. */
  lost?: Denial;
  /** The denial whose error it has ended in. */
  raised?: Denial;
}

const records = new WeakMap<Transition, TransitionRecord>();

export function recordOf(transition: Transition): TransitionRecord {
  if (!records.has(transition))
    records.set(transition, { passes: [], loaded: new Set() });
  return records.get(transition)!;
}
