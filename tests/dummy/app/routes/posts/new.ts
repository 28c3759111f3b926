import type Controller from '@ember/controller';
import Route from '@ember/routing/route';
import type Transition from '@ember/routing/transition';
import { service } from '@ember/service';
import { authorize, type CanService } from 'ember-abilities';

@authorize('write post')
export default class NewPostRoute extends Route {
  @service declare can: CanService;

  queryParams = { title: { refreshModel: true } };

  // The rule in the application route does not reach below a public parent. This check is made
  // once, so new terms never take a draft away.
  async beforeModel(transition: Transition): Promise<void> {
    await this.can.guard(transition, 'skip terms in account', {
      redirectTo: 'terms',
    });
  }

  model({ title }: { title?: string }): { title?: string } {
    return { title };
  }

  // Ember would otherwise put the last title into every link to this route.
  resetController(controller: Controller, isExiting: boolean): void {
    if (isExiting) controller.set('title', undefined);
  }
}
