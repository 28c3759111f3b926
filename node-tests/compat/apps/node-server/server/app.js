import { ForbiddenError } from 'ember-abilities';
import { createAuthorizer } from 'ember-abilities/server';
import express from 'express';
import PostAbility from '../app/abilities/post.js';
import { findPost, findPosts, findUser, savePost } from './data.js';

const authorizer = createAuthorizer({ abilities: { post: PostAbility } });

export const app = express();
app.use(express.json());

app.use(async (request, response, next) => {
  // findUser() checks the request's token, and gives null for a guest.
  request.can = authorizer.for(await findUser(request));
  next();
});

app.get('/posts', async (request, response) => {
  const posts = request.can.filter('read posts', await findPosts());
  response.json(posts.map((post) => request.can.pick('read post', post)));
});

app.patch('/posts/:id', async (request, response) => {
  const post = await findPost(request.params.id);
  if (!post) return response.sendStatus(404);

  await request.can.authorizeChanges('edit post', post, request.body);
  const saved = await savePost(post, request.body);
  response.json(request.can.pick('read post', saved));
});

app.use((error, request, response, next) => {
  if (!(error instanceof ForbiddenError)) return next(error);

  const { status, message, fields } = error;
  if (status === 401) response.set('WWW-Authenticate', 'Bearer');
  response.status(status).json({ reason: message, fields });
});
