'use strict';

// The checks that templates make.

const glimmer = require('@glimmer/syntax');
const { isRuleName } = require('../grammar');
const { subjectOf } = require('../project/app');
const { Class } = require('../source/classes');
const { EXPLAIN_HELPER } = require('../source/known');
const { roleOfMember } = require('../source/roles');
const { bindingOf } = require('../source/scopes');
const { UNKNOWN, concat, onlyParts, textsOfValue } = require('../source/texts');
const { followName, memberOf } = require('../source/values');
const { reportGuard } = require('./guards-off');
const { alwaysTrue } = require('./results');

/** @import { Path } from '../source/path' */
/** @import { ASTv1, WalkerPath } from '@glimmer/syntax' */
/** @import { Template } from '../source/syntax' */
/** @import { Text } from '../source/texts' */
/** @import { Value } from '../source/values' */
/** @import { Reading } from './read' */

/** @typedef {WalkerPath<ASTv1.Node>} Place */

/**
 * @param {Template} template
 * @param {Reading} reading
 * @param {Path} [script] Where in JavaScript it stands, if it sees the names there.
 * @param {boolean} [isLoose] Whether other names are looked up in the app.
 */
function readTemplate({ tree, offsetOf }, reading, script, isLoose = !script) {
  const startOf = (/** @type {ASTv1.Node} */ node) =>
    offsetOf(node.loc.startPosition);

  /**
   * @param {ASTv1.Node} node
   * @param {Place} place
   * @returns {Value | undefined}
   */
  function valueOf(node, place) {
    if (node.type !== 'PathExpression' || node.head.type !== 'VarHead') return;
    const { name } = node.head;
    if (isBlockParam(name, place)) return;

    /** @type {Value | undefined} */
    let value;
    if (script && bindingOf(script, name)) value = followName(script, name);
    else if (/^(if|unless|concat)$/.test(name)) value = `@ember/helper#${name}`;
    else if (isLoose)
      value = reading.view.findInTemplate(typeAt(node, place), name);
    for (const key of node.tail) value &&= memberOf(value, key);
    return value;
  }

  /**
   * @param {ASTv1.Node} node
   * @param {Place} place
   * @returns {Text[]}
   */
  function textsOf(node, place) {
    const at = startOf(node);
    if (node.type === 'StringLiteral') return [{ parts: [node.value], at }];
    if (/^(Null|Undefined)Literal$/.test(node.type)) return [];

    if (node.type === 'SubExpression') {
      const helper = valueOf(node.path, place);
      const params = node.params.map((param) => textsOf(param, place));
      if (helper === '@ember/helper#concat')
        return [{ parts: concat(params.map(onlyParts)), at }];
      if (helper === '@ember/helper#if' || helper === '@ember/helper#unless') {
        return params.slice(1).flat();
      }
    }
    const value = valueOf(node, place);
    return value ? textsOfValue(value, at) : [{ parts: UNKNOWN, at }];
  }

  /**
   * @param {ASTv1.MustacheStatement | ASTv1.SubExpression | ASTv1.ElementModifierStatement} node
   * @param {Place} place
   */
  function readCall({ path, params: [first], hash }, place) {
    if (!first) return;
    const helper = valueOf(path, place);
    const subject = subjectOf(helper);
    if (
      typeof helper === 'string' &&
      EXPLAIN_HELPER.test(helper) &&
      isCondition(place)
    )
      reading.faults.push({ ...alwaysTrue('explain'), at: startOf(path) });
    if (subject === 'route') reportGuard('can-visit', startOf(path), reading);

    // Any other helper may hand its string on to one of ours.
    const isPassed =
      typeAt(path, place) === 'helper' &&
      (first.type === 'StringLiteral' ||
        /(^|\.)can(not)?$/.test(Object(path).original));
    for (const text of subject || isPassed ? textsOf(first, place) : []) {
      reading.asks.push({
        subject: subject ?? 'string',
        text,
        isSure: Boolean(subject),
        attributes:
          subject === 'string' && hash.pairs.length > 0
            ? hash.pairs.map((it) => ({ name: it.key, at: startOf(it) }))
            : undefined,
      });
    }
  }

  /**
   * @param {ASTv1.PathExpression} node
   * @param {Place} place
   */
  function readPath(node, place) {
    const { head, tail } = node;
    const at = startOf(node);
    for (const [index, key] of tail.entries()) {
      if (!isRuleName(key)) continue;
      const self =
        head.type === 'ThisHead' &&
        index === 1 &&
        (script ? Class.around(script) : reading.backingClass());
      const member = self && self.members.get(tail[0]);
      reading.addRead(key, member ? roleOfMember(member) : undefined, at);
    }

    // `(helper can "edit post")`: a helper that is handed on may be asked anything.
    if (
      place.parentKey !== 'path' &&
      script &&
      subjectOf(valueOf(node, place)) === 'string'
    ) {
      reading.asks.push({
        subject: 'string',
        text: { parts: UNKNOWN, at },
        isSure: true,
      });
    }
  }

  /** @param {ASTv1.MustacheCommentStatement | ASTv1.CommentStatement} node */
  function readComment(node) {
    const end = offsetOf(node.loc.endPosition);
    reading.comments.push({ value: node.value, start: startOf(node), end });
  }

  glimmer.traverse(tree, {
    MustacheStatement: readCall,
    SubExpression: readCall,
    ElementModifierStatement: readCall,
    PathExpression: readPath,
    MustacheCommentStatement: readComment,
    CommentStatement: readComment,
  });
}

/**
 * Whether only the truth of a value counts.
 *
 * @param {Place} place
 * @returns {boolean}
 */
function isCondition({ node, parent }) {
  const { path, params } = Object(parent?.node);
  if (parent && /^(and|or)$/.test(path?.original)) return isCondition(parent);
  return /^(if|unless|not)$/.test(path?.original) && params[0] === node;
}

/**
 * What a name is looked up as.
 *
 * @param {ASTv1.Node} name
 * @param {Place} place Of the call that has it.
 */
function typeAt(name, { node }) {
  return node.type === 'ElementModifierStatement' && node.path === name
    ? 'modifier'
    : 'helper';
}

/**
 * An element's block parameters are seen by its children, and not by its own attributes.
 *
 * @param {string} name
 * @param {Place} place
 * @returns {boolean}
 */
function isBlockParam(name, { parent, parentKey }) {
  if (!parent) return false;
  const { node } = parent;
  const isInBlock = parentKey === 'body' || parentKey === 'children';
  return (
    (isInBlock && 'blockParams' in node && node.blockParams.includes(name)) ||
    isBlockParam(name, parent)
  );
}

module.exports = { readTemplate };
