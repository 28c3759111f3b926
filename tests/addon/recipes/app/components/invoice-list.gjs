import { canFilter } from 'ember-abilities';

<template>
  {{#let (canFilter "pay invoice" @invoices) as |invoices|}}
    <h2>To pay: {{invoices.length}}</h2>
    {{#each invoices key="id" as |invoice|}}
      <p>{{invoice.title}}</p>
    {{else}}
      <p>There is nothing for you to pay.</p>
    {{/each}}
  {{/let}}
</template>
