import { Ability } from 'ember-abilities';

export interface User {
  id: number;
}

export interface Post {
  authorId: number;
}

export class PostAbility extends Ability<Post> {
  field?: string;
  canRead = true;
  cancel = true;

  before() {
    return this.hasRole('admin') || undefined;
  }

  get canEdit() {
    return this.model.authorId === this.user?.id || this.deny('Not yours');
  }

  get canSignIn() {
    return true;
  }

  async canAddTags() {
    return true;
  }
}

class NamedAbility extends Ability<{ name: string }> {
  canShow = true;
  canAssignToMe = true;
}

class DynamicAbility extends Ability {
  fallback(rule: string) {
    return this.hasPermission(rule);
  }
}

declare module 'ember-abilities' {
  interface AbilityRegistry {
    post: PostAbility;
    settings: NamedAbility;
    box: NamedAbility;
    'work-item': NamedAbility;
    'forum/category': NamedAbility;
    dynamic: DynamicAbility;
  }
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface CurrentUser extends User {}
}
