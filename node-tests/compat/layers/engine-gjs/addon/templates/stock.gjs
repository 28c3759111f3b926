import { can } from 'ember-abilities';

<template>
  <h1>Stock</h1>
  <p title="count">{{can "count stock"}}</p>
  <p title="write off">{{can "write off stock"}}</p>
</template>
