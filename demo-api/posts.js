'use strict';

const express = require('express');
const { HttpError } = require('./errors.js');
const { mayDelete } = require('./access.js');
const { assertValid } = require('./post-fields.js');

/** @import { Data, Post } from './seed.js' */

/**
 * @param {Data} data
 * @param {import('./access.js').Access} access
 */
function postRoutes({ accounts, posts }, access) {
  const routes = express.Router();
  let lastId = posts.length;

  /** @param {string} id */
  function find(id) {
    const post = posts.find((candidate) => candidate.id === id);
    if (!post) throw new HttpError(404, 'There is no such post.');
    return post;
  }

  /** @param {Post} post */
  function withAuthor(post) {
    const authorName = accounts.find(({ id }) => id === post.authorId)?.name;
    return { ...post, authorName };
  }

  routes.get('/posts', async (request, response) => {
    const { can } = await access.toRead(request);
    const pinnedFirst = posts.toSorted((a, b) => +b.isPinned - +a.isPinned);
    response.json(
      pinnedFirst.map((post) => can.pick('list post', withAuthor(post))),
    );
  });

  routes.get('/posts/:id', async (request, response) => {
    const post = find(request.params.id);
    const { can } = await access.toRead(request);
    response.json(can.pick('read post', withAuthor(post)));
  });

  routes.post('/posts', async (request, response) => {
    const { me, can } = await access.toWrite(request);
    await can.authorizeChanges('write post', null, request.body);
    assertValid({ title: '', body: '', ...request.body });

    const post = {
      isPrivate: false,
      isPinned: false,
      ...request.body,
      id: String(++lastId),
      authorId: me.id,
      isInNewsletter: false,
    };
    posts.unshift(post);
    response.status(201).json(can.pick('read post', withAuthor(post)));
  });

  routes.patch('/posts/:id', async (request, response) => {
    const { can } = await access.toWrite(request);
    const post = find(request.params.id);
    await can.authorizeChanges('edit post', post, request.body);
    assertValid(request.body);

    Object.assign(post, request.body);
    response.json(can.pick('read post', withAuthor(post)));
  });

  routes.get('/posts/:id/deletable', async (request, response) => {
    const { can } = await access.signedIn(request);
    response.json(await mayDelete(can, find(request.params.id)));
  });

  routes.delete('/posts/:id', async (request, response) => {
    const { can } = await access.toWrite(request);
    const post = find(request.params.id);
    await can.authorize('delete post', post);

    // Another request may have deleted it while the rule was waiting.
    if (posts.includes(post)) posts.splice(posts.indexOf(post), 1);
    response.sendStatus(204);
  });

  return routes;
}

module.exports = { postRoutes };
