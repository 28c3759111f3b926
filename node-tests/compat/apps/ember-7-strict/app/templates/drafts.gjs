<template>
  <h1>Drafts</h1>
</template>
