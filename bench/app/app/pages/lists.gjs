import { Ability, can, canFilter, CanService } from 'ember-abilities';
import { contender, Session } from '../contender';
import { start } from '../harness';

class PostAbility extends Ability {
  get canEdit() {
    return Boolean(this.user) && this.model.authorId === this.user.id;
  }
}

const showing = (Rows) => (owner) => ({
  ...contender(owner, PostAbility, can),
  Rows,
  denied: '',
});

start(
  {
    'can-filter': showing(
      <template>{{#each (canFilter "edit post" @rows)}}y{{/each}}</template>,
    ),
    'can in each row': showing(
      <template>
        {{#each @rows as |post|}}{{#if (can "edit post" post)}}y{{/if}}{{/each}}
      </template>,
    ),
  },
  {
    './services/can': CanService,
    './services/abilities': CanService,
    './services/session': Session,
  },
);
