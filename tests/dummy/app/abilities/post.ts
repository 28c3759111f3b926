import { service } from '@ember/service';
import type { Post, PostFields } from 'dummy/records';
import type ApiService from 'dummy/services/api';
import { Ability } from 'ember-abilities';

export default class PostAbility extends Ability<Post> {
  @service declare api: ApiService;

  /** The attribute that `canChangeField` is asked about. */
  declare field?: keyof PostFields;

  before(): true | undefined {
    return this.hasRole('admin') || undefined;
  }

  get canRead(): boolean {
    if (!this.model.isPrivate) return true;
    return this.user !== null || this.deny('Sign in to read this post.');
  }

  get canWrite(): boolean {
    return this.hasRole('author') || this.deny('Only authors can write posts.');
  }

  get canEdit(): boolean {
    if (!this.isMine) return this.deny('Only its author can change a post.');
    return this.canWrite;
  }

  get canChangeField(): boolean {
    if (this.field !== 'isPinned') return this.canWrite;
    return this.deny('Only an admin can pin a post.');
  }

  /** Only the server knows whether the newsletter links to the post. */
  async canDelete(): Promise<boolean> {
    if (!this.canEdit) return false;

    const { allowed, reason } = await this.api.askIfDeletable(this.model);
    return allowed || this.deny(reason);
  }

  private get isMine(): boolean {
    return this.user !== null && this.model.authorId === this.user.id;
  }
}

declare module 'ember-abilities' {
  interface AbilityRegistry {
    post: PostAbility;
  }
}
