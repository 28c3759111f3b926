'use strict';

// The rules of tests/dummy/app/abilities, again: a browser's checks protect no data.
// Each function gives the reason for refusing, or `undefined`.

const { HttpError } = require('./errors.js');

/** @import { Account, Post } from './seed.js' */

/** @param {Account} account */
const isAdmin = (account) => account.roles.includes('admin');

/** @param {Account} account */
function whyNotSkipTerms(account) {
  return account.hasNewTerms && 'The terms have changed.';
}

/** @param {Account} account */
function whyNotWrite(account) {
  if (isAdmin(account) || account.roles.includes('author')) return;
  return 'Only authors can write posts.';
}

/**
 * @param {Account} account
 * @param {Post} post
 */
function whyNotEdit(account, post) {
  if (isAdmin(account)) return;
  if (post.authorId !== account.id) return 'Only its author can change a post.';
  return whyNotWrite(account);
}

/**
 * @param {Account} account
 * @param {Post} post
 */
function whyNotDelete(account, post) {
  const reason = whyNotEdit(account, post);
  if (reason || isAdmin(account) || !post.isInNewsletter) return reason;
  return 'The newsletter links to this post.';
}

/**
 * @param {Account} account
 * @param {Partial<Post>} fields
 */
function whyNotSet(account, fields) {
  if (isAdmin(account) || !('isPinned' in fields)) return;
  return 'Only an admin can pin a post.';
}

/** @param {Account} account */
function whyNotManageAccounts(account) {
  if (isAdmin(account)) return;
  return 'Only an admin can manage accounts.';
}

/** @param {string | undefined} reason */
function forbidIf(reason) {
  if (reason) throw new HttpError(403, reason);
}

module.exports = {
  forbidIf,
  whyNotDelete,
  whyNotEdit,
  whyNotManageAccounts,
  whyNotSet,
  whyNotSkipTerms,
  whyNotWrite,
};
