'use strict';

/**
 * @typedef {object} Account
 * @property {string} id Also its username.
 * @property {string} name
 * @property {string[]} roles
 * @property {true} [hasNewTerms] Set until they accept them.
 *
 * @typedef {object} Post
 * @property {string} id
 * @property {string} authorId
 * @property {string} title
 * @property {string} body
 * @property {boolean} isPrivate
 * @property {boolean} isPinned
 * @property {boolean} isInNewsletter Never sent to the browser, which has to ask.
 *
 * @typedef {object} Data
 * @property {Account[]} accounts
 * @property {Post[]} posts Newest first.
 */

const PASSWORD = 'demo';

/** @returns {Data} */
function seed() {
  const plain = { isPrivate: false, isPinned: false, isInNewsletter: false };

  return {
    accounts: [
      { id: 'reader', name: 'Reader', roles: [] },
      { id: 'author', name: 'Author', roles: ['author'] },
      { id: 'author2', name: 'Second author', roles: ['author'] },
      { id: 'admin', name: 'Admin', roles: ['admin'] },
    ],
    posts: [
      {
        ...plain,
        id: '4',
        authorId: 'author2',
        title: 'Notes for members',
        body: 'The server sends this text only with a valid token. Sign out now, and the page is left without a reload.',
        isPrivate: true,
      },
      {
        ...plain,
        id: '3',
        authorId: 'author',
        title: 'Some rules have to ask',
        body: 'Only the server knows that this post went out in the newsletter, so the rule for deleting it is async. Until the answer arrives, the answer is no.',
        isInNewsletter: true,
      },
      {
        ...plain,
        id: '2',
        authorId: 'author',
        title: 'A button that says why',
        body: 'A rule can give a reason when it denies. Read this post as each account, and watch the buttons below.',
      },
      {
        ...plain,
        id: '1',
        authorId: 'admin',
        title: 'Welcome to the demo',
        body: 'Two small ability classes decide every link, button and page of this blog. Pick an account at the top and see what changes.',
        isPinned: true,
      },
    ],
  };
}

module.exports = { PASSWORD, seed };
