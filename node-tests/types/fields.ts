import { Ability, type CanService } from 'ember-abilities';
import type { Post } from './abilities';

declare const can: CanService;
declare const post: Post;

export class NoteAbility extends Ability<{ authorId: number }> {
  declare field?: 'title' | 'body';

  get canEdit(): boolean {
    return this.isUser(this.model.authorId);
  }

  get fieldsToEdit(): string[] {
    return ['title'];
  }
}

can.pick('edit post', post) satisfies Partial<Post>;
can.pickAsync('edit post', post) satisfies Promise<Partial<Post>>;
can.permittedFields('edit post', post) satisfies string[];
can.permittedFields('edit post', post, ['title']) satisfies 'title'[];
// @ts-expect-error any field may be left out
can.pick('edit post', post) satisfies Post;
// @ts-expect-error a misspelt rule
can.pick('edti post', post);
// @ts-expect-error the wrong model
void can.pickAsync('edit post', 7);
// @ts-expect-error a list is no rule
can.can('fields to edit post', post);
