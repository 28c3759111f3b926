import { canFilter, explain } from 'ember-abilities';

<template>
  <h1>{{@controller.heading}}</h1>
  <label>Note <input /></label>
  {{#let (explain "publish post" @model) as |decision|}}
    <p title="publish">{{decision.allowed}} {{if decision.error "failed"}}</p>
  {{/let}}
  {{#each (canFilter "edit post" @controller.posts) as |post|}}
    <p title="editable">{{post.authorId}}</p>
  {{/each}}
</template>
