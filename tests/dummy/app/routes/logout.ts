import Route from '@ember/routing/route';
import { service } from '@ember/service';
import type Session from 'dummy/services/session';

// Once the user is a guest, `protectRoutes` sends them on to the login page.
export default class LogoutRoute extends Route {
  @service declare session: Session;

  async beforeModel(): Promise<void> {
    await this.session.invalidate();
  }
}
