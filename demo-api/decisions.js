'use strict';

const { setTimeout: wait } = require('node:timers/promises');
const express = require('express');
const { HttpError } = require('./errors.js');
const { mayDelete } = require('./access.js');

/** @import { UserChecks } from 'ember-abilities/server' */
/** @import { Account, Data } from './seed.js' */

const MOST_QUESTIONS = 50;

/** @param {string} reason */
const no = (reason) => ({ allowed: false, reason });

/**
 * Answers the questions of remote rules, in order.
 * @param {Data} data
 * @param {import('./access.js').Access} access
 * @param {number} thinkingTime In milliseconds.
 */
function decisionRoutes({ posts }, access, thinkingTime) {
  /**
   * @param {{ me: Account, can: UserChecks }} asker
   * @param {Record<string, unknown>} question
   */
  function answer({ me, can }, { action, type, id, userId }) {
    // The token says who is asking. Their answer must not pass for someone else's.
    if (userId !== me.id) return no('You can only ask about yourself.');
    if (action !== 'delete' || type !== 'post')
      return no('There is no such rule.');

    const post = posts.find((candidate) => candidate.id === id);
    return post ? mayDelete(can, post) : no('There is no such post.');
  }

  return express.Router().post('/decisions', async (request, response) => {
    const asker = await access.signedIn(request);
    const questions = request.body;
    if (!Array.isArray(questions) || questions.length > MOST_QUESTIONS) {
      throw new HttpError(422, `Send up to ${MOST_QUESTIONS} questions.`);
    }

    const answers = await Promise.all(
      questions.map((question) => answer(asker, question ?? {})),
    );
    await wait(thinkingTime);
    response.json(answers);
  });
}

module.exports = { decisionRoutes };
