import { app } from './app.js';

const server = app.listen(0, '127.0.0.1', () =>
  console.log(`http://localhost:${server.address().port}/`),
);
