import { can, canVisit } from 'ember-abilities';

<template>
  <h1>Shop</h1>
  <p title="own helper">{{can "change settings"}}</p>
  <p title="host helper">{{can "write post"}}</p>
  <p title="own service">{{@model.own}}</p>
  <p title="host service">{{@model.host}}</p>
  <p title="can-visit">{{canVisit "admin"}}</p>
</template>
