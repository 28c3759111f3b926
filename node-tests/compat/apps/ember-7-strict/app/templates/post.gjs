<template>
  <h1>Post by {{@model.authorId}}</h1>
</template>
