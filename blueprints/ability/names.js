'use strict';

// Turns the words of a command into names that are safe in a path and in source code, and into
// strings that the grammar in addon/core/strings.ts reads back as the same ability and rule.

const { refuse } = require('./refuse');

const LONGEST_NAME = 100;
const ABILITY_NAME = /^[a-z][a-z\d]*([-/][a-z\d]+)*$/;
const RULE_NAME = /^[a-z\d]+(-[a-z\d]+)*$/;
const STOP_WORD = /^(of|in|for|to|from|on|as)$/;

/**
 * @typedef {object} Rule
 * @property {string} member `canManageMembers`
 * @property {string} string `manage members project`
 * @property {string} permission `project:manage-members`
 */

/**
 * `Admin/salesReport` → `admin/sales-report`
 *
 * @param {string | undefined} input
 */
function abilityName(input) {
  if (!input) {
    refuse('an ability needs a name, as in: ember generate ability post');
  }

  const name = dasherize(input);
  if (!ABILITY_NAME.test(name)) {
    refuse(
      `${JSON.stringify(input)} is not a valid ability name. Start with a letter and use a-z, digits and dashes, with "/" between folders: post, blog-post, admin/report.`,
    );
  }
  return name;
}

/** @param {string} name */
function className(name) {
  return `${pascalCase(name.split(/[-/]/))}Ability`;
}

/**
 * @param {string} ability
 * @param {string[]} inputs
 * @returns {Rule[]}
 */
function rulesOf(ability, inputs) {
  const rules = (inputs.length > 0 ? inputs : ['write']).map((input) => {
    const words = ruleWords(input);
    // The grammar drops the "in" of "sign in user", and keeps that of "sign-in user".
    const gap = STOP_WORD.test(words[words.length - 1]) ? '-' : ' ';

    return {
      member: `can${pascalCase(words)}`,
      string: `${words.join(gap)} ${ability}`,
      permission: `${ability}:${words.join('-')}`,
    };
  });

  return [...new Map(rules.map((rule) => [rule.member, rule])).values()];
}

/** @param {string} input */
function ruleWords(input) {
  const name = dasherize(input).replace(/^(can(-|(?=\d)))+/, '');

  if (!RULE_NAME.test(name)) {
    refuse(
      `${JSON.stringify(input)} is not a valid rule name. Use a-z, digits and dashes, and put a space between rules: write edit manage-members.`,
    );
  }
  if (name === 'can' || STOP_WORD.test(name)) {
    refuse(
      `${JSON.stringify(input)} cannot be a rule by itself, because ability strings give "${name}" a meaning of its own. Name an action, such as edit or sign-in.`,
    );
  }
  return name.split('-');
}

/** @param {string} input */
function dasherize(input) {
  if (input.length > LONGEST_NAME) {
    refuse(
      `a name may have ${LONGEST_NAME} characters at most, but one has ${input.length}.`,
    );
  }
  return input
    .replace(/([a-z\d])([A-Z])/g, '$1-$2')
    .replace(/[_ ]/g, '-')
    .toLowerCase();
}

/** @param {string[]} words */
function pascalCase(words) {
  return words.map((word) => word[0].toUpperCase() + word.slice(1)).join('');
}

module.exports = { abilityName, className, rulesOf };
