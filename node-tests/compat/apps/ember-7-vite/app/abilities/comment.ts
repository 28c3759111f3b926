import { Ability } from 'ember-abilities';

export interface Comment {
  authorId: string;
}

export default class CommentAbility extends Ability<Comment> {
  get canDelete() {
    return this.model.authorId === this.user?.id;
  }
}

declare module 'ember-abilities' {
  interface AbilityRegistry {
    comment: CommentAbility;
  }
}
