import { can, cannot, canVisit, disableUnless, explain } from 'ember-abilities';
import byPath from 'ember-abilities/helpers/can';
import type Registry from 'ember-abilities/template-registry';
import type { Post } from './abilities';

declare const post: Post;
declare const anyString: string;
declare const maybe: 'edit post' | undefined;
declare const byName: Registry['can'];
declare const visitByName: Registry['can-visit'];
declare const disableByName: Registry['disable-unless'];
declare const needsBoolean: (value: boolean) => string;
declare const needsNumber: (value: number) => string;

export const Accepted = <template>
  {{needsBoolean (can "edit post" post field="title")}}
  {{needsBoolean (cannot "add tags to posts")}}
  {{needsBoolean (canVisit "posts.edit" post 7)}}
  {{byPath "edit post"}}
  {{byName "edit post" post}}
  {{visitByName "index"}}
  <button type="button" {{disableUnless "edit post" post field="title"}} />
  <a href="/" {{disableByName maybe}}>Edit</a>
  {{can anyString 7}}
  {{can maybe post}}
  {{can "edit unregistered" 7}}
  {{#let (explain "edit post" post) as |decision|}}
    {{decision.reason}}
    {{decision.details.plan}}
    {{needsBoolean decision.isPending}}
  {{/let}}
</template>;

export const Refused = <template>
  {{! @glint-expect-error a misspelt rule }}
  {{can "edti post"}}
  {{! @glint-expect-error a misspelt rule }}
  {{cannot "edti posts" post}}
  {{! @glint-expect-error a misspelt rule, through the registry }}
  {{byName "edti post"}}
  {{! @glint-expect-error the wrong model }}
  {{can "edit post" 7}}
  {{! @glint-expect-error the wrong model }}
  {{#let (explain "edit post" "id") as |decision|}}
    {{! @glint-expect-error no such field }}
    {{decision.why}}
  {{/let}}
  {{! @glint-expect-error a boolean is no number }}
  {{needsNumber (can "edit post")}}
  {{! @glint-expect-error a misspelt rule }}
  <button type="button" {{disableUnless "edti post"}} />
  {{! @glint-expect-error the wrong model }}
  <button type="button" {{disableByName "edit post" 7}} />
  {{! @glint-expect-error no route }}
  {{canVisit}}
</template>;
