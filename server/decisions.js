'use strict';

const { setTimeout: wait } = require('node:timers/promises');
const express = require('express');
const { HttpError } = require('./errors.js');
const { whyNotDelete } = require('./policy.js');

/** @import { Account, Data } from './seed.js' */

const MOST_QUESTIONS = 50;

/**
 * Answers the questions of remote rules, in order.
 * @param {Data} data
 * @param {import('./oauth.js').Identify} identify
 * @param {number} thinkingTime In milliseconds.
 */
function decisionRoutes({ posts }, identify, thinkingTime) {
  /**
   * @param {Account} me
   * @param {Record<string, unknown>} question
   */
  function whyNot(me, { action, type, id, userId }) {
    // The token says who is asking. Their answer must not pass for someone else's.
    if (userId !== me.id) return 'You can only ask about yourself.';
    if (action !== 'delete' || type !== 'post') return 'There is no such rule.';

    const post = posts.find((candidate) => candidate.id === id);
    return post ? whyNotDelete(me, post) : 'There is no such post.';
  }

  return express.Router().post('/decisions', async (request, response) => {
    const me = await identify(request);
    const questions = request.body;
    if (!Array.isArray(questions) || questions.length > MOST_QUESTIONS) {
      throw new HttpError(422, `Send up to ${MOST_QUESTIONS} questions.`);
    }

    const reasons = questions.map((question) => whyNot(me, question ?? {}));
    await wait(thinkingTime);
    response.json(reasons.map((reason) => ({ allowed: !reason, reason })));
  });
}

module.exports = { decisionRoutes };
