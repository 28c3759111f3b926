import Service, { service } from '@ember/service';
import { tracked } from '@glimmer/tracking';

export class Session extends Service {
  @tracked currentUser = null;
}

/** An ability as an ember-can app writes it. */
export const injecting = (Base) =>
  class extends Base {
    @service session;

    get canEdit() {
      return this.model.authorId === this.session.currentUser.id;
    }
  };

export const rowsWith = (can) => <template>
  {{#each @rows as |post|}}{{#if
      (can "edit post" post)
    }}y{{else}}n{{/if}}{{/each}}
</template>;

/** A contender that has a service and a helper. */
export function contender(owner, PostAbility, can) {
  owner.register('ability:post', PostAbility);
  const abilities = owner.lookup('service:abilities');
  const session = owner.lookup('service:session');

  return {
    check: (post) => abilities.can('edit post', post),
    signIn: (user) => (session.currentUser = user),
    Rows: rowsWith(can),
  };
}
