import { can } from 'ember-abilities';

<template>
  <h1>Bad input</h1>
  {{#each @model as |check|}}
    <p title={{check.name}}>{{check.outcome}}</p>
    {{#if check.isPlain}}
      <output>{{can check.string}}</output>
    {{/if}}
  {{/each}}
</template>
