import Route from '@ember/routing/route';
import { service } from '@ember/service';

const TABS = ['settings.billing', 'settings.team'];

export default class SettingsIndexRoute extends Route {
  @service can;
  @service router;

  async beforeModel(transition) {
    const answers = await Promise.all(
      TABS.map((tab) => this.can.canVisitAsync(tab)),
    );
    const first = TABS.find((_, i) => answers[i]);
    if (first && !transition.isAborted) this.router.replaceWith(first);
  }
}
