import { canFilter } from 'ember-abilities';
import byPath from 'ember-abilities/helpers/can-filter';
import type Registry from 'ember-abilities/template-registry';
import type { Post } from './abilities';

declare const posts: readonly (Post & { title: string })[];
declare const maybe: Set<Post> | null | undefined;
declare const promised: Promise<Post[]>;
declare const post: Post;
declare const numbers: number[];
declare const anyString: string;
declare const notYet: 'edit post' | undefined;
declare const byName: Registry['can-filter'];
declare const needsString: (value: string) => string;
declare const needsNumber: (value: number) => string;

export const Accepted = <template>
  {{#each (canFilter "edit post" posts field="title") as |item|}}
    {{needsString item.title}}
  {{/each}}
  {{#let (byPath "add tags to posts" maybe) as |allowed|}}
    {{needsNumber allowed.length}}
  {{/let}}
  {{#each (byName "edit post" posts) as |item|}}
    {{needsNumber item.authorId}}
  {{/each}}
  {{#each (canFilter anyString numbers) as |item|}}
    {{needsNumber item}}
  {{/each}}
  {{#if (canFilter "edit post" null)}}Some{{/if}}
  {{#if (canFilter notYet posts)}}Some{{/if}}
</template>;

export const Refused = <template>
  {{! @glint-expect-error a misspelt rule }}
  {{#if (canFilter "edti post" posts)}}Some{{/if}}
  {{! @glint-expect-error a misspelt rule, through the registry }}
  {{#if (byName "edti post" posts)}}Some{{/if}}
  {{! @glint-expect-error the wrong models }}
  {{#if (canFilter "edit post" numbers)}}Some{{/if}}
  {{! @glint-expect-error one model is no list }}
  {{#if (canFilter "edit post" post)}}Some{{/if}}
  {{! @glint-expect-error a promise is no list }}
  {{#if (canFilter "edit post" promised)}}Some{{/if}}
  {{! @glint-expect-error no list }}
  {{#if (canFilter "edit post")}}Some{{/if}}
  {{#each (canFilter "edit post" posts) as |item|}}
    {{! @glint-expect-error no such field }}
    {{item.body}}
  {{/each}}
</template>;
