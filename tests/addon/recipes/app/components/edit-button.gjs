import { uniqueId } from '@ember/helper';
import { on } from '@ember/modifier';
import { explain } from 'ember-abilities';

const ignore = () => {};

<template>
  {{#let (explain "edit comment" @comment) (uniqueId) as |decision id|}}
    <button
      type="button"
      aria-disabled={{if decision.allowed "false" "true"}}
      aria-describedby={{id}}
      {{on "click" (if decision.allowed @onEdit ignore)}}
    >Edit</button>
    <span id={{id}}>{{decision.reason}}</span>
  {{/let}}
</template>
