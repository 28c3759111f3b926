import { LinkTo } from '@ember/routing';
import { canVisit } from 'ember-abilities';

<template>
  <nav>
    {{#if (canVisit "admin")}}
      <LinkTo @route="admin">Admin</LinkTo>
    {{/if}}
  </nav>

  {{outlet}}
</template>
