import { LinkTo } from '@ember/routing';
import { canVisit } from 'ember-abilities';
import { AbilityInspector } from 'ember-abilities/inspector';

<template>
  <AbilityInspector @open={{true}} />

  <nav>
    {{#if (canVisit "admin")}}
      <LinkTo @route="admin">Admin</LinkTo>
    {{/if}}
  </nav>

  {{outlet}}
</template>
