// "Did you mean". The browser runs the same code.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ability, describeApp } from '../support/checked-project.mjs';

const RULES =
  `Write Edit Publish Delete Read Lock Unblock Clone Start Play Pack Export Upload Activate
  Move Unmask CloseIssue SeeTier1 AddTags EditURL SignIn Trail Trial`.split(
    /\s+/,
  );

const OFFERS = {
  'edti post': 'edit post',
  'edt post': 'edit post',
  'eddit post': 'edit post',
  'wirte posts': 'write post',
  'pubish post': 'publish post',
  'publich post': 'publish post',
  'delet post': 'delete post',
  'add tag post': 'add tags post',
  'addtags post': 'add tags post',
  'edit url post': 'editURL post',
  'sign in post': 'sign-in post',
  'edit psot': 'edit post',
  'edit psots': 'edit post',
};

// Another permission, a spelling that would fail too, or one of two that are as near.
const NO_OFFERS = [
  ...`destroy unpublish unlock block reap lead close star pay pick import unload deactivate
    remove unmark clone-issue see-tier2 sign sign-on tril`
    .split(/\s+/)
    .map((words) => `${words} post`),
  'edit host',
  'edit comment',
  'approve psot',
];

const STRINGS = [...Object.keys(OFFERS), ...NO_OFFERS];
const template = (strings, mark) =>
  strings.map((it) => `{{can ${mark?.(it) ?? ''}'${it}'}}`).join('\n');

describeApp(
  'suggestions',
  {
    'app/abilities/post.js': ability(
      RULES.map((it) => `can${it} = true;`).join(' ') +
        ' // ember-abilities-ignore',
    ),
    'app/router.js': "Router.map(function () { this.route('login'); });",
    'app/wrong.hbs': template(STRINGS, (it) =>
      / posts?$/.test(it) ? '«unknown-rule»' : '«unknown-ability»',
    ),
    'app/offered.hbs': template(Object.values(OFFERS)),
    'app/routes.hbs':
      "{{can-visit «unknown-route»'logn'}} {{can-visit «unknown-route»'logout'}}",
  },
  {
    more(result) {
      const offerFor = (text) =>
        /Did you mean "(.*?)"/.exec(
          result.findings.find(({ message }) => message.startsWith(`"${text}"`))
            .message,
        )?.[1];

      for (const string of STRINGS) {
        test(`"${string}" gets ${OFFERS[string] ?? 'no offer'}`, () =>
          assert.equal(offerFor(string), OFFERS[string]));
      }
      test('a route is offered only if it is near', () =>
        assert.deepEqual(['logn', 'logout'].map(offerFor), [
          'login',
          undefined,
        ]));
    },
  },
);
