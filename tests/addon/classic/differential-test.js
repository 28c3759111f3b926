import { computed } from '@ember/object';
import { not, reads } from '@ember/object/computed';
import { setupApp } from 'dummy/tests/helpers/app';
import { Ability as Ours } from 'ember-abilities/classic';
import { Ability as Theirs } from 'ember-can';
import TheirService from 'ember-can/services/abilities';
import fc from 'fast-check';
import QUnit, { module, test } from 'qunit';

// The oracle is ember-can 8 from npm. docs/migrating.md lists where the two differ on purpose.

const NAMES = {
  post: 'posts',
  person: 'people',
  'work-item': 'work-items',
  'forum/category': 'forum/categories',
};
const RULES = [
  'canEdit',
  'canAddHosts',
  'canAssignToMe',
  'canView2',
  'canCancel',
  'canCanEdit',
  'canLogIn',
];
const PHRASES = [
  'edit',
  'Edit',
  'canEdit',
  'add hosts',
  'addHosts',
  'add-hosts',
  'add_hosts',
  'add.hosts',
  'assign to me',
  'view2',
  'view 2',
  'cancel',
  'log in',
  'logIn',
  'missing',
  'constructor',
  'model',
];

const value = fc.constantFrom(
  true,
  false,
  null,
  undefined,
  0,
  1,
  '',
  'yes',
  NaN,
  [0],
  {},
);

/** Each makes the definition of one rule. */
const SHAPES = {
  constant: (result) => result,
  method: (result) => () => result,
  'method of its arguments': () => (model, attributes) =>
    model?.flag ?? attributes?.extra,
  'method of this': () =>
    function () {
      return this.model?.flag || this.extra;
    },
  computed: () =>
    computed('model.flag', 'extra', function () {
      return this.get('model.flag') ? this.extra : 0;
    }),
  reads: () => reads('model.flag'),
  not: () => not('user'),
};

const definition = fc.record({
  rules: fc.dictionary(
    fc.constantFrom(...RULES),
    fc.tuple(fc.constantFrom(...Object.keys(SHAPES)), value),
    { minKeys: 3 },
  ),
  getter: fc.constantFrom(...RULES, 'unused'),
  extra: value,
  unknown: fc.option(value, { freq: 2, nil: 'none' }),
  renames: fc.boolean(),
});

function build(Base, { rules, getter, extra, unknown, renames }) {
  const members = Object.entries(rules).map(([name, [shape, result]]) => [
    name,
    SHAPES[shape](result),
  ]);
  class Built extends Base.extend({ extra, ...Object.fromEntries(members) }) {}

  if (!(getter in rules))
    Object.defineProperty(Built.prototype, getter, {
      get() {
        return this.model;
      },
    });
  if (unknown !== 'none')
    Built.prototype.unknownProperty = (key) =>
      /^can[A-Z]/.test(key) ? unknown : undefined;
  if (renames)
    Built.prototype.parseProperty = function (name) {
      return Base.prototype.parseProperty.call(
        this,
        name === 'missing' ? 'edit' : name,
      );
    };
  return Built;
}

const question = fc.record({
  phrase: fc.constantFrom(...PHRASES),
  stopWord: fc.constantFrom(
    '',
    '',
    'of',
    'in',
    'for',
    'to',
    'from',
    'on',
    'as',
  ),
  isPlural: fc.boolean(),
  model: fc.oneof(value, fc.record({ flag: value })),
  attributes: fc.option(
    fc.record(
      { extra: value, user: value, field: value },
      { requiredKeys: [] },
    ),
    { nil: undefined },
  ),
});

module('classic: against ember-can 8', function (hooks) {
  setupApp(hooks);

  hooks.beforeEach(function () {
    this.owner.register('service:theirs', TheirService);
    this.theirs = this.owner.lookup('service:theirs');
    this.redefine = (name, Class) => {
      this.owner.unregister(`ability:${name}`);
      this.define(name, Class);
    };
  });

  test('random abilities give the same answers to random questions', function (assert) {
    const counts = { true: 0, false: 0 };

    fc.assert(
      fc.property(
        fc.constantFrom(...Object.keys(NAMES)),
        definition,
        fc.array(question, { minLength: 10, maxLength: 10 }),
        (name, shape, questions) => {
          const answersOf = (service, Base) => {
            this.redefine(name, build(Base, shape));
            return questions.map(
              ({ phrase, stopWord, isPlural, model, attributes }) => {
                const string = [phrase, stopWord, isPlural ? NAMES[name] : name]
                  .filter(Boolean)
                  .join(' ');
                return [
                  service.can(string, model, attributes),
                  service.cannot(string, model, attributes),
                  service.parse(string),
                ];
              },
            );
          };
          const expected = answersOf(this.theirs, Theirs);
          const actual = answersOf(this.can, Ours);

          for (const [allowed] of expected) counts[allowed]++;
          return QUnit.equiv(actual, expected);
        },
      ),
      { seed: 8, numRuns: 200 },
    );

    assert.true(counts.true > 300, `${counts.true} grants`);
    assert.true(counts.false > 300, `${counts.false} denials`);
  });

  test('the classes have the same members', function (assert) {
    assert.deepEqual(
      Reflect.ownKeys(Ours.prototype)
        .filter((key) => typeof key === 'string')
        .sort(),
      Object.getOwnPropertyNames(Theirs.prototype).sort(),
    );
  });

  test("an addon's ability that still extends ember-can's class works", function (assert) {
    this.define(
      'post',
      class extends Theirs {
        get canEdit() {
          return this.model;
        }
      },
    );
    assert.deepEqual(
      [this.can.can('edit post', 1), this.can.can('edit post', 0)],
      [true, false],
    );
  });

  test.each(
    'a listed difference',
    {
      'a promise does not grant': [['publish post'], true, /is async/],
      'an empty list denies': [['see post', []], true, false],
      'an Error denies': [['see post', new Error('No')], true, false],
      'a failed Response denies': [
        ['see post', new Response('', { status: 403 })],
        true,
        false,
      ],
      '{ can: false } denies': [['see post', { can: false }], true, false],
      '{ allowed: false } denies': [
        ['see post', { allowed: false }],
        true,
        false,
      ],
      'an attribute cannot replace a rule': [
        ['delete post', null, { canDelete: true }],
        true,
        /would replace/,
      ],
      'the second argument beats a model attribute': [
        ['see post', false, { model: true }],
        true,
        false,
      ],
      'the name as written beats its singular': [
        ['read settings'],
        false,
        true,
      ],
      'a string needs a rule': [['post'], true, /expected a string/],
      'a stop word in capitals is dropped': [
        ['see In post', true],
        false,
        true,
      ],
    },
    function (assert, [args, theirs, ours]) {
      const outcomeOf = (service, Base) => {
        this.redefine(
          'post',
          Base.extend({
            can: true,
            canDelete: false,
            canSee: reads('model'),
            canPublish: async () => false,
          }),
        );
        this.redefine('settings', Base.extend({ canRead: true }));
        this.redefine('setting', Base.extend({ canRead: false }));
        try {
          return service.can(...args);
        } catch (error) {
          return ours.test?.(error.message) ? ours : error;
        }
      };
      assert.deepEqual(
        [outcomeOf(this.theirs, Theirs), outcomeOf(this.can, Ours)],
        [theirs, ours],
      );
    },
  );
});
