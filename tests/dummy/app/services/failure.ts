import type Transition from '@ember/routing/transition';
import Service from '@ember/service';

/** Remembers the transition that led to the error page, which offers to try it again. */
export default class FailureService extends Service {
  transition?: Transition;

  retry = (): void => {
    // If it fails again, the error page says so.
    this.transition?.retry().catch(() => {});
  };
}
