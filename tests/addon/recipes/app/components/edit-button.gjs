import { on } from '@ember/modifier';
import { disableUnless } from 'ember-abilities';

<template>
  <button
    type="button"
    {{on "click" @onEdit}}
    {{disableUnless "edit comment" @comment}}
  >Edit</button>
</template>
