import { registerDestructor } from '@ember/destroyable';
import { Cell } from '../ember/cell.ts';
import { beforeCall } from './session.ts';
import type { Session } from './session.ts';

/** How long the provider's logout page has to arrive. There may be none. */
const PATIENCE = 10_000;

interface Stored {
  authenticated?: object;
}

/**
 * With ember-simple-auth-oidc, the login route goes straight to the provider. Until that has ended
 * its own session, it signs the user back in. This tells when not to go there unasked.
 */
export class SingleLogout {
  /** Another tab has signed out, and may be on its way to the provider. */
  isElsewhere = false;
  /** This tab is on its way. */
  readonly isHere = new Cell(false);

  constructor(session: Session | undefined) {
    if (!session?.singleLogout) return;

    beforeCall(session, 'singleLogout', () => {
      this.isHere.value = true;
      const timer = setTimeout(() => (this.isHere.value = false), PATIENCE);
      registerDestructor(session, () => clearTimeout(timer));
    });

    // Before ember-simple-auth 7, the event is the data itself.
    (session.session?.store ?? session.store)?.on?.(
      'sessionDataUpdated',
      (event: Stored & { detail?: Stored }) => {
        const { authenticated = {} } = event.detail ?? event;
        this.isElsewhere = Object.keys(authenticated).length === 0;
      },
    );
  }
}
