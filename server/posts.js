'use strict';

const express = require('express');
const { HttpError } = require('./errors.js');
const {
  forbidIf,
  whyNotDelete,
  whyNotEdit,
  whyNotSet,
  whyNotSkipTerms,
  whyNotWrite,
} = require('./policy.js');
const { readPostFields } = require('./post-fields.js');

/** @import { Data, Post } from './seed.js' */

/**
 * @param {Data} data
 * @param {import('./oauth.js').Identify} identify
 */
function postRoutes({ accounts, posts }, identify) {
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
    if (post.isPrivate) await identify(request);
    response.json(whole(post));
  });

  routes.post('/posts', async (request, response) => {
    const me = await identify(request);
    forbidIf(whyNotSkipTerms(me) ?? whyNotWrite(me));
    const fields = readPostFields(request.body, ['title', 'body']);
    forbidIf(whyNotSet(me, fields));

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
    const me = await identify(request);
    const post = find(request.params.id);
    forbidIf(whyNotSkipTerms(me) ?? whyNotEdit(me, post));
    const fields = readPostFields(request.body);
    forbidIf(whyNotSet(me, fields));

    response.json(whole(Object.assign(post, fields)));
  });

  routes.get('/posts/:id/deletable', async (request, response) => {
    const me = await identify(request);
    const reason = whyNotDelete(me, find(request.params.id));
    response.json({ allowed: !reason, reason });
  });

  routes.delete('/posts/:id', async (request, response) => {
    const me = await identify(request);
    const post = find(request.params.id);
    forbidIf(whyNotSkipTerms(me) ?? whyNotDelete(me, post));

    posts.splice(posts.indexOf(post), 1);
    response.sendStatus(204);
  });

  return routes;
}

module.exports = { postRoutes };
