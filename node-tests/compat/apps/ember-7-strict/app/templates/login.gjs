import { on } from '@ember/modifier';

<template>
  <h1>Sign in</h1>
  <form {{on "submit" @controller.signIn}}>
    <label>User <input name="user" /></label>
  </form>
</template>
