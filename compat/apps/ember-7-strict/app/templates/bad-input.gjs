<template>
  <h1>Bad input</h1>
  {{#each @model as |check|}}
    <p title={{check.name}}>{{check.outcome}}</p>
  {{/each}}
</template>
