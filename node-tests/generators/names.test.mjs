// The many spellings of a name. generators.test.mjs shows that the commands go through this code.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import ts from 'typescript';
import {
  abilityName,
  className,
  rulesOf,
} from '../../blueprints/ability/names.js';

/** The addon's own parser, which Node cannot import as it is. */
function loadGrammar() {
  const file = new URL('../../addon/core/strings.ts', import.meta.url);
  const code = ts.transpile(readFileSync(file, 'utf8'), {
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2022,
  });
  const exports = {};
  runInNewContext(code, { exports, require: () => ({}) });
  return exports;
}

describe('the name of an ability', () => {
  for (const [input, name, expectedClass] of [
    ['Post', 'post', 'PostAbility'],
    ['blogPost', 'blog-post', 'BlogPostAbility'],
    ['blog_post', 'blog-post', 'BlogPostAbility'],
    ['blog post', 'blog-post', 'BlogPostAbility'],
    ['account/2fa', 'account/2fa', 'Account2faAbility'],
  ]) {
    test(`${input} is ${name}`, () => {
      assert.equal(abilityName(input), name);
      assert.equal(className(name), expectedClass);
    });
  }

  for (const input of [
    ...['-post', 'post-', 'post.js', 'café', 'post\n', 'ability:post'],
    ...['..', 'a/../b', '/post', 'post/', 'a//b', 'a\\b'],
    ...["it's", 'a"b', '<%= 1 %>', '${a}', '{{a}}', '$&', '__root__'],
  ]) {
    test(`${JSON.stringify(input)} is refused`, () => {
      assert.throws(() => abilityName(input), /is not a valid ability name/);
      assert.throws(() => rulesOf('post', [input]), /is not a valid rule name/);
    });
  }

  test('starts with a letter, as its class must', () => {
    assert.throws(() => abilityName('2fa'), /Start with a letter/);
  });

  test('is required, and short enough for a file name', () => {
    assert.throws(() => abilityName(undefined), /needs a name/);
    assert.throws(() => abilityName('a'.repeat(101)), /100 characters at most/);
  });
});

describe('the name of a rule', () => {
  for (const [input, member, string] of [
    ['manageMembers', 'canManageMembers', 'manage members post'],
    ['canEdit', 'canEdit', 'edit post'],
    ['can2fa', 'can2fa', '2fa post'],
    ['cancel', 'canCancel', 'cancel post'],
    ['comment on', 'canCommentOn', 'comment-on post'],
    ['assign-to-me', 'canAssignToMe', 'assign to me post'],
  ]) {
    test(`${input} is ${member}`, () => {
      const [rule] = rulesOf('post', [input]);
      assert.deepEqual([rule.member, rule.string], [member, string]);
    });
  }

  test('counts once, however it is spelt', () => {
    const rules = rulesOf('post', ['edit', 'write', 'canEdit', 'Edit']);
    assert.deepEqual(
      rules.map(({ member }) => member),
      ['canEdit', 'canWrite'],
    );
  });

  test('cannot be a stop word or "can"', () => {
    for (const input of ['in', 'canOf', 'can']) {
      assert.throws(
        () => rulesOf('post', [input]),
        /cannot be a rule by itself/,
      );
    }
  });

  test('gives a string that the addon reads back as that rule of that ability', () => {
    const { ruleNameFor, split } = loadGrammar();
    const word = fc.constantFrom('edit', 'Post', 'a', 'can', 'in', 'To', '2fa');
    const name = (...gaps) =>
      fc
        .tuple(
          word,
          fc.array(fc.tuple(fc.constantFrom(...gaps), word), { maxLength: 3 }),
        )
        .map((parts) => parts.flat(2).join(''));

    const property = fc.property(
      name('', '-', '_', '/'),
      name('', '-', '_', ' '),
      (abilityInput, ruleInput) => {
        let ability, rule;
        try {
          ability = abilityName(abilityInput);
          [rule] = rulesOf(ability, [ruleInput]);
        } catch (error) {
          fc.pre(!error.isSilentError);
          throw error;
        }

        const [propertyName, lastWord] = split(rule.string);
        assert.equal(lastWord, ability);
        assert.equal(ruleNameFor(propertyName), rule.member);
      },
    );
    fc.assert(property, { numRuns: 5000, seed: 1 });
  });
});
