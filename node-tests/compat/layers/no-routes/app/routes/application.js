import Route from '@ember/routing/route';
import { service } from '@ember/service';
import { access, authorize } from 'ember-abilities';

export default class ApplicationRoute extends Route {
  @service can;
  @service session;

  async model(_, transition) {
    await this.session.setup();
    const { can } = this;
    // A decorator may throw when it is applied, or else when its route is made and entered.
    const enter = (decorate) => {
      class Guarded extends Route {}
      const Class = decorate(Guarded) ?? Guarded;
      return new Class().beforeModel(transition);
    };
    const uses = {
      can: () => can.can('write post'),
      lastDenial: () => can.lastDenial,
      '@access': () => enter(access('authenticated')),
      '@authorize': () => enter(authorize('write post')),
      guard: () => can.guard(transition, 'write post'),
      protectRoutes: () => can.protectRoutes(transition),
      canVisit: () => can.canVisit('index'),
      canVisitAsync: () => can.canVisitAsync('index'),
      refuse: () => can.refuse(transition),
    };

    const outcomes = {};
    for (const [name, use] of Object.entries(uses)) {
      try {
        outcomes[name] = `gave ${await use()}`;
      } catch (error) {
        outcomes[name] = `threw ${error.message}`;
      }
    }
    return outcomes;
  }
}
