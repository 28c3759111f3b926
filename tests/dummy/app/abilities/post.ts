import type { Post, PostFields } from 'dummy/records';
import { RemoteAbility } from 'ember-abilities/remote';

export default class PostAbility extends RemoteAbility<Post> {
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
    return (
      this.hasRole('author') ||
      this.deny('Only authors can write posts.', { contact: 'an admin' })
    );
  }

  get canEdit(): boolean {
    if (this.isMine) return this.allows('write post');
    return this.deny('Only its author can change a post.', {
      contact: this.model.authorName,
    });
  }

  get canChangeField(): boolean {
    if (this.field !== 'isPinned') return this.allows('write post');
    return this.deny('Only an admin can pin a post.');
  }

  /** Only the server knows whether the newsletter links to the post. */
  async canDelete(): Promise<boolean> {
    return this.allows('edit post', this.model) && this.ask('delete');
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
