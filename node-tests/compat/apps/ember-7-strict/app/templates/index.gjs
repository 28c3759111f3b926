import { can, cannot, explain } from 'ember-abilities';

<template>
  <h1>Home</h1>
  <p id="can-write">{{can "write post"}}</p>
  <p id="cannot-write">{{cannot "write post"}}</p>
  <p id="no-string">{{can null}}</p>
  {{#let (explain "change settings") as |decision|}}
    <p id="reason">{{decision.reason}}</p>
  {{/let}}
</template>
