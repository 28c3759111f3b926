import { Ability, type Decision, ForbiddenError } from 'ember-abilities';
import { RemoteAbility } from 'ember-abilities/remote';
import { createAuthorizer } from 'ember-abilities/server';

class NoteAbility extends Ability<{ authorId: number }> {
  get canEdit() {
    return this.isUser(this.model.authorId);
  }

  fieldsToEdit = ['title'];
}

class FileAbility extends RemoteAbility {
  canShare() {
    return this.ask('share');
  }
}

declare module 'ember-abilities' {
  interface AbilityRegistry {
    note: NoteAbility;
  }
  interface CurrentUser {
    id: number;
  }
}

const can = createAuthorizer({
  abilities: { note: NoteAbility, file: FileAbility },
  decide: (questions) => questions.map(({ user }) => user?.id === 1),
}).for({ id: 1 });

export const decision: Decision = can.explain('edit notes', { authorId: 1 });
export const picked: { authorId?: number } = can.pick('edit note', {
  authorId: 1,
});
export const { fields } = new ForbiddenError('Nope');
// @ts-expect-error: no such rule
can.can('edti note');
// @ts-expect-error: not a note
void can.authorizeChanges('edit note', 7, {});
