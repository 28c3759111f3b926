'use strict';

const express = require('express');
const { HttpError } = require('./errors.js');
const { mayDelete } = require('./access.js');
const { readPostFields } = require('./post-fields.js');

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

  /**
   * What anyone may know about a post, even a private one.
   * @param {Post} post
   */
  function summary({ id, authorId, title, isPrivate, isPinned }) {
    const authorName = accounts.find((one) => one.id === authorId)?.name;
    return { id, authorId, authorName, title, isPrivate, isPinned };
  }

  /** @param {Post} post */
  const whole = (post) => ({ ...summary(post), body: post.body });

  routes.get('/posts', (_request, response) => {
    const pinnedFirst = posts.toSorted((a, b) => +b.isPinned - +a.isPinned);
    response.json(pinnedFirst.map(summary));
  });

  routes.get('/posts/:id', async (request, response) => {
    const post = find(request.params.id);
    const { can } = await access.toRead(request);
    await can.authorize('read post', post);
    response.json(whole(post));
  });

  routes.post('/posts', async (request, response) => {
    const { me, can } = await access.toWrite(request);
    await can.authorize('write post');
    const fields = readPostFields(request.body, ['title', 'body']);
    await can.authorizeChanges('change field of post', null, fields);

    const post = /** @type {Post} */ ({
      id: String(++lastId),
      authorId: me.id,
      isPrivate: false,
      isPinned: false,
      isInNewsletter: false,
      ...fields,
    });
    posts.unshift(post);
    response.status(201).json(whole(post));
  });

  routes.patch('/posts/:id', async (request, response) => {
    const { can } = await access.toWrite(request);
    const post = find(request.params.id);
    await can.authorize('edit post', post);
    const fields = readPostFields(request.body);
    await can.authorizeChanges('change field of post', post, fields);

    response.json(whole(Object.assign(post, fields)));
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
