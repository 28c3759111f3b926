import { service } from '@ember/service';
import Component from '@glimmer/component';
import type { Account, Post } from 'dummy/records';
import type { CanService, Decision } from 'ember-abilities';

interface Signature {
  Args: { accounts: Account[]; posts: Post[] };
}

interface Row {
  label: string;
  check: (user: Account | null) => Decision;
}

export default class PermissionTable extends Component<Signature> {
  @service declare can: CanService;

  /** The guest comes first. */
  get users(): (Account | null)[] {
    return [null, ...this.args.accounts];
  }

  get rows(): Row[] {
    const { can } = this;
    const { posts } = this.args;

    return [
      ...posts
        .filter((post) => post.isPrivate)
        .map((post): Row => ({
          label: `Read “${post.title}”`,
          check: (user) => can.explain('read post', post, { user }),
        })),
      {
        label: 'Write a post',
        check: (user) => can.explain('write post', undefined, { user }),
      },
      ...posts.map((post): Row => ({
        label: `Edit “${post.title}”`,
        check: (user) => can.explain('edit post', post, { user }),
      })),
      {
        label: 'Pin a post',
        check: (user) =>
          can.explain('write post', undefined, {
            user,
            field: 'isPinned',
          }),
      },
      {
        label: 'Manage accounts',
        check: (user) => can.explain('manage accounts', undefined, { user }),
      },
    ];
  }

  isMe = (user: Account | null): boolean => user?.id === this.can.user?.id;

  <template>
    {{! It takes the focus so that a keyboard can scroll it on a narrow screen. }}
    <div
      class="card scroller"
      role="region"
      aria-label="Who can do what"
      tabindex="0"
    >
      <table class="permissions">
        <thead>
          <tr>
            <th scope="col">Action</th>
            {{#each this.users as |user|}}
              <th scope="col" aria-current={{if (this.isMe user) "true"}}>
                {{if user user.name "Guest"}}
              </th>
            {{/each}}
          </tr>
        </thead>
        <tbody>
          {{#each this.rows key="label" as |row|}}
            <tr>
              <th scope="row">{{row.label}}</th>
              {{#each this.users as |user|}}
                {{#let (row.check user) as |decision|}}
                  <td
                    class="{{if decision.allowed 'yes' 'no'}}
                      {{if (this.isMe user) 'me'}}"
                    title={{decision.reason}}
                  >{{if decision.allowed "Yes" "No"}}</td>
                {{/let}}
              {{/each}}
            </tr>
          {{/each}}
        </tbody>
      </table>
    </div>
  </template>
}
