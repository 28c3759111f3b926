import type { Post } from 'dummy/records';
import { RemoteAbility } from 'ember-abilities/remote';

const SUMMARY = [
  'id',
  'authorId',
  'authorName',
  'title',
  'isPrivate',
  'isPinned',
];

export default class PostAbility extends RemoteAbility<Post> {
  fieldsToList = SUMMARY;
  fieldsToRead = [...SUMMARY, 'body'];

  /** Anyone may know that a post exists, even a private one. */
  canList = true;

  /** An admin skips every rule here, but gets no field that a list lacks. */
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

  get fieldsToWrite(): string[] {
    const fields = ['title', 'body', 'isPrivate'];
    return this.hasRole('admin') ? [...fields, 'isPinned'] : fields;
  }

  get canEdit(): boolean {
    if (this.isUser(this.model.authorId)) return this.allows('write post');
    return this.deny('Only its author can change a post.', {
      contact: this.model.authorName,
    });
  }

  get fieldsToEdit(): string[] {
    return this.fieldsToWrite;
  }

  /** Only the server knows whether the newsletter links to the post. */
  async canDelete(): Promise<boolean> {
    return this.allows('edit post', this.model) && this.ask('delete');
  }
}

declare module 'ember-abilities' {
  interface AbilityRegistry {
    post: PostAbility;
  }
}
