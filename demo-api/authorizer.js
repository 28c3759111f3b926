'use strict';

// The server enforces the very ability files that the browser asks.

const { createAuthorizer } = require('ember-abilities/server');
const { createJiti } = require('jiti');

/** @import { Answer, Question } from 'ember-abilities/remote' */

// The files are TypeScript, which Node 20 cannot load by itself.
const load = createJiti(__filename);
const abilities = {
  account: load('../tests/dummy/app/abilities/account.ts').default,
  post: load('../tests/dummy/app/abilities/post.ts').default,
};

/** @param {import('./seed.js').Data} data */
function authorizerFor({ posts }) {
  /**
   * The part of `canDelete` that a browser cannot know.
   * @param {Question} question
   * @returns {Answer}
   */
  function answer({ action, type, id }) {
    const post = posts.find((candidate) => candidate.id === id);
    if (action !== 'delete' || type !== 'post' || !post)
      return new Error(`Nothing decides whether to ${action} ${type} ${id}.`);

    const reason = 'The newsletter links to this post.';
    return { allowed: !post.isInNewsletter, reason };
  }

  return createAuthorizer({
    abilities,
    decide: (questions) => questions.map(answer),
  });
}

module.exports = { authorizerFor };
