<template>
  <h1>{{@model.name}}: {{@model.message}}</h1>
</template>
