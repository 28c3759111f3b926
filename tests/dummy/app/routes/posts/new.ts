import type Controller from '@ember/controller';
import Route from '@ember/routing/route';
import { authorize } from 'ember-abilities';

@authorize('write post')
export default class NewPostRoute extends Route {
  queryParams = { title: { refreshModel: true } };

  model({ title }: { title?: string }): { title?: string } {
    return { title };
  }

  // Ember would otherwise put the last title into every link to this route.
  resetController(controller: Controller, isExiting: boolean): void {
    if (isExiting) controller.set('title', undefined);
  }
}
