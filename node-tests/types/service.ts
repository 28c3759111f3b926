import Route from '@ember/routing/route';
import type Transition from '@ember/routing/transition';
import { service } from '@ember/service';
import {
  ability,
  access,
  authorize,
  CanService,
  withCurrentUser,
} from 'ember-abilities';
import type { AbilityChecks } from 'ember-abilities';
import {
  actAs,
  allow,
  deny,
  setupAbilityAssertions,
} from 'ember-abilities/test-support';
import SessionService from 'ember-simple-auth/services/session';
import type { Post, PostAbility } from './abilities';

declare const can: CanService;
declare const post: Post;
declare const anyString: string;
declare const either: 'edit post' | 'read post';
declare const oneWrong: 'edit post' | 'raed post';

can.can('edit post', post) satisfies boolean;
can.can('edit post');
can.can('edit posts', post, { field: 'title' });
can.can('  edit \n post ');
can.can('canEdit post');
can.can('add tags to post');
can.can('add-tags post');
can.can('addTags posts');
can.can('sign-in post');
can.can('show settings');
can.can('show boxes');
can.can('assign to me work-item', { name: '' });
can.can('show workItems');
can.can('show forum/categories');
can.can('do anything dynamic');
can.can('edit unregistered', 7);
can.can(anyString, 7);
can.can(`${anyString} post`);
can.can(either, post);
can.canAsync('edit post', post) satisfies Promise<boolean>;
can.explain('edit post').reason satisfies string | undefined;
can.filter('edit post', [{ ...post, title: '' }])[0]?.title satisfies
  string | undefined;
can.permittedFields('edit post', post, ['title', 'body']) satisfies (
  'title' | 'body'
)[];
can.abilityFor('post') satisfies PostAbility;
can.user?.id satisfies number | undefined;

// @ts-expect-error a misspelt rule
can.can('edti post');
// @ts-expect-error a misspelt rule, in the plural
can.cannot('edti posts');
// @ts-expect-error a misspelt rule, of a nested ability
can.canAsync('shwo forum/categories');
// @ts-expect-error a rule of another ability
can.authorize('show post');
// @ts-expect-error "in" is dropped, which leaves canSign
can.can('sign in post');
// @ts-expect-error `cancel` is no rule
can.can('cel post');
// @ts-expect-error no rule at all
can.can('post');
// @ts-expect-error one of the two is misspelt
can.can(oneWrong);
// @ts-expect-error not a string
can.can(7);
// @ts-expect-error the wrong model
can.can('edit post', { name: '' });
// @ts-expect-error the wrong model
can.explain('edit posts', 'id');
// @ts-expect-error the wrong models
can.filter('edit post', [7]);
// @ts-expect-error the wrong model
can.permittedFields('edit post', 7, []);
// @ts-expect-error the user has no such field
void can.user?.name;

@access('authenticated')
@authorize('edit post', { on: 'model' })
export class EditRoute extends Route {
  @service declare can: CanService;
  @ability('post') declare checks: AbilityChecks<PostAbility>;

  async beforeModel(transition: Transition) {
    this.checks.canAddTags satisfies boolean;
    this.checks.model satisfies Post;
    // @ts-expect-error a misspelt rule
    void this.checks.canEdti;

    (await this.can.guard(transition, 'edit post', {
      model: post,
    })) satisfies boolean;
    // @ts-expect-error the wrong model
    await this.can.guard(transition, 'edit post', { model: 7 });
    // @ts-expect-error a misspelt rule
    await this.can.guard(transition, 'edti post');
  }
}

// @ts-expect-error a misspelt rule
authorize('edti post');
// @ts-expect-error no such access
access('private');

export class Session extends withCurrentUser(SessionService) {
  async loadUser(data: { access_token: string }) {
    return { id: data.access_token.length };
  }

  handleUserError() {
    this.currentUser?.id satisfies number | undefined;
    return this.invalidate();
  }
}

export class Subclass extends CanService {
  forbiddenRoute = 'forbidden';

  get user() {
    return { id: 1 };
  }

  get roles() {
    return [...super.roles, 'staff'];
  }

  can(string: string, model?: unknown, attributes?: Record<string, unknown>) {
    return super.can(string, model, attributes);
  }
}
Subclass.create().can('edit post');

setupAbilityAssertions(QUnit.assert);
actAs({ id: 1 });
allow('edit post');
QUnit.assert.can('edit post', post);
// @ts-expect-error a misspelt rule
deny('edti post');
// @ts-expect-error the wrong model
QUnit.assert.cannot('edit post', 7);
