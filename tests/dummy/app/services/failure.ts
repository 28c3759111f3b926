import type Transition from '@ember/routing/transition';
import Service, { service } from '@ember/service';
import type Session from 'dummy/services/session';

/** Remembers the transition that led to the error page, which offers to try it again. */
export default class FailureService extends Service {
  @service declare session: Session;

  transition?: Transition;

  retry = (): void => {
    // They may have been given a role since they were refused. Guards wait for this.
    void this.session.reloadUser();
    // If it fails again, the error page says so.
    this.transition?.retry().catch(() => {});
  };
}
