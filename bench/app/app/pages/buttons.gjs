import { Ability, cannot, CanService, disableUnless } from 'ember-abilities';
import { contender, Session } from '../contender';
import { start } from '../harness';

class PostAbility extends Ability {
  get canEdit() {
    return this.model.authorId === this.user.id || this.deny('Not yours');
  }
}

const showing = (Rows) => (owner) => ({
  ...contender(owner, PostAbility, cannot),
  Rows,
  denied: 'y',
});

start(
  {
    cannot: showing(
      <template>
        {{#each @rows as |post|}}
          <button type="button" disabled={{cannot "edit post" post}}>y</button>
        {{/each}}
      </template>,
    ),
    'disable-unless': showing(
      <template>
        {{#each @rows as |post|}}
          <button type="button" {{disableUnless "edit post" post}}>y</button>
        {{/each}}
      </template>,
    ),
  },
  {
    './services/can': CanService,
    './services/abilities': CanService,
    './services/session': Session,
  },
);
