<template>
  <h1>Reports</h1>
</template>
