import type Transition from '@ember/routing/transition';
import { Ability, authorize, CanService } from 'ember-abilities';
import type { ForbiddenError, LastDenial } from 'ember-abilities';
import type { Post } from './abilities';

declare const can: CanService;
declare const error: ForbiddenError;
declare const post: Post;
declare const transition: Transition;

authorize('edit post', { modelFor: 'post', redirectTo: 'index' });
authorize('edit post', { modelFor: 'post', live: false });
authorize('edit post', { on: 'model', live: false });
// @ts-expect-error a misspelt rule
authorize('edti post', { modelFor: 'post' });
// @ts-expect-error two models
authorize('edit post', { modelFor: 'post', on: 'model' });
// @ts-expect-error a model is no route name
authorize('edit post', { modelFor: post });
// @ts-expect-error text is no boolean
authorize('edit post', { live: 'false' });
// @ts-expect-error guard() takes the model itself
void can.guard(transition, 'edit post', { modelFor: 'post' });
// @ts-expect-error guard() is never live
void can.guard(transition, 'edit post', { live: true });

can.protectRoutes(transition);
can.protectRoutes(transition, 'read post');
can.protectRoutes(transition, 'read post', {
  redirectTo: 'terms',
  attributes: { field: 'title' },
});
// @ts-expect-error a misspelt rule
can.protectRoutes(transition, 'raed post', { redirectTo: 'terms' });
// @ts-expect-error no transition
can.protectRoutes('read post');
// @ts-expect-error no string
can.protectRoutes(transition, { redirectTo: 'terms' });
// @ts-expect-error a rule over all routes has no model
can.protectRoutes(transition, 'read post', { model: post });
// @ts-expect-error a misspelt option
can.protectRoutes(transition, 'read post', { redirect: 'terms' });

can.lastDenial satisfies LastDenial | null;
can.lastDenial?.retry() satisfies Transition | undefined;
can.lastDenial?.reason satisfies string | undefined;
// @ts-expect-error there may be none
can.lastDenial.retry();
// @ts-expect-error it is read-only
can.lastDenial!.url = '/';
// @ts-expect-error no such field
void can.lastDenial?.why;

export class PlanAbility extends Ability {
  get canUse(): boolean {
    return this.deny('plan.too-small', { needs: 'pro' });
  }

  get canSwap(): boolean {
    // @ts-expect-error the reason comes first
    return this.deny({ needs: 'pro' }, 'plan.too-small');
  }
}
void [can.explain('edit post').details, can.lastDenial?.details, error.details];
void error.details.needs;

can.canVisitAsync('posts.edit', post, 7) satisfies Promise<boolean>;
// @ts-expect-error it has to be awaited
can.canVisitAsync('posts') satisfies boolean;
// @ts-expect-error no route
void can.canVisitAsync();

export class FromUser extends CanService {
  grantsFrom = 'user';
}

export class FromList extends CanService {
  // @ts-expect-error one word, not a list
  grantsFrom = ['user', 'claims'];
}
