import { service } from '@ember/service';
import { PlainSession, setupApp } from 'dummy/tests/helpers/app';
import { Ability } from 'ember-abilities';
import { Ability as ClassicAbility } from 'ember-abilities/classic';
import fc from 'fast-check';
import { module, test } from 'qunit';

/** Its one rule says no, and all else about it is truthy. */
const locked = (Base) =>
  class extends Base {
    @service can;
    cancel = true;
    candidate = { canEdit: true, edit: true };
    edit = true;

    get canEdit() {
      return false;
    }

    isOwner() {
      return true;
    }
  };

class OpenAbility extends Ability {
  canEdit = true;
}

const KINDS = {
  native: locked(Ability),
  bridged: locked(Ability.extend({})),
  classic: locked(ClassicAbility),
};

const MEMBERS = [
  ...[
    'constructor',
    '__proto__',
    'prototype',
    'toString',
    'valueOf',
    'hasOwnProperty',
    '__defineGetter__',
    'then',
  ],
  ...[
    'can',
    'cel',
    'didate',
    'edit',
    'Edit',
    'canEdit',
    'canFly',
    'fly',
    'isOwner',
    'model',
    'user',
    'session',
  ],
  ...[
    'before',
    'fallback',
    'deny',
    'hasRole',
    'parseProperty',
    'getAbility',
    'unknownProperty',
    'get',
    'init',
    '_super',
  ],
  ...[
    'mergedProperties',
    'concatenatedProperties',
    'setUnknownProperty',
    'destroy',
    'candidate',
  ],
];
const word = fc.oneof(
  { weight: 8, arbitrary: fc.constantFrom(...MEMBERS, '', 'of') },
  fc.string({ maxLength: 3 }),
);
const phrase = fc
  .array(
    fc.tuple(fc.constantFrom('', '', ' ', '.', '-', '_', '/', '@', ':'), word),
    { minLength: 1, maxLength: 3 },
  )
  .map((parts) => parts.flat().join(''));

const tempting = fc.constantFrom(
  true,
  () => true,
  () => 'edit',
  { canEdit: true, canFly: true },
  new OpenAbility(),
);
const attributes = fc
  .array(fc.tuple(fc.oneof(word, phrase), tempting), { maxLength: 2 })
  .map(Object.fromEntries);

module('property: nothing but a rule grants', function (hooks) {
  setupApp(hooks, {
    'abilities/open': OpenAbility,
    'services/session': PlainSession,
  });

  hooks.beforeEach(function () {
    this.session.currentUser = { id: 1, canEdit: true };
    for (const [name, Class] of Object.entries(KINDS)) this.define(name, Class);
    this.grants = (...args) => {
      try {
        return this.can.can(...args);
      } catch {
        return false;
      }
    };
  });

  test.each(
    'no string, model or attribute opens an ability that is',
    Object.keys(KINDS),
    function (assert, kind) {
      let answered = 0;
      fc.assert(
        fc.property(
          fc.oneof(phrase, fc.constantFrom('edit', 'fly')),
          tempting,
          attributes,
          (words, model, given) => {
            try {
              const { allowed } = this.can.explain(
                `${words} ${kind}`,
                model,
                given,
              );
              answered++;
              return !allowed;
            } catch {
              return true;
            }
          },
        ),
        { seed: 6, numRuns: 3000, includeErrorInReport: true },
      );
      assert.true(answered > 300, `${answered} were answered, and not refused`);
      assert.strictEqual({}.canEdit, undefined);
    },
  );

  test('no name but its own reaches an ability that grants', function (assert) {
    fc.assert(
      fc.property(phrase, (name) => !this.grants(`edit ${name}`)),
      { seed: 6, numRuns: 1000 },
    );
    assert.true(this.grants('edit open'));
  });

  test('no order of questions leaves a yes in the caches, nor does their overflow', function (assert) {
    const spaces = fc.nat(40).map((count) => ' '.repeat(count));
    const name = fc.constantFrom('open', ...Object.keys(KINDS));

    fc.assert(
      fc.property(
        spaces,
        spaces,
        spaces,
        name,
        (a, b, c, name) =>
          this.grants(`${a}edit ${b}${name}${c}`) === (name === 'open'),
      ),
      { seed: 6, numRuns: 7000 },
    );
    assert.deepEqual(
      [this.grants('edit open'), this.grants('edit native')],
      [true, false],
    );
  });
});
