import { setupApp } from 'dummy/tests/helpers/app';
import { Ability } from 'ember-abilities';
import Inflector from 'ember-inflector';
import { module, test } from 'qunit';

class Anything extends Ability {
  fallback() {
    return true;
  }
}

class PostAbility extends Ability {
  canEdit = true;
  canPublish = false;
  canWrite = true;
}

const NAMES = [
  'post',
  'project',
  'settings',
  'sms',
  'host-set',
  'work-item',
  'forum/category',
  'person',
  'quota',
];

module('strings', function (hooks) {
  setupApp(hooks, {
    ...Object.fromEntries(NAMES.map((name) => [`abilities/${name}`, Anything])),
    'abilities/story': PostAbility,
    'invoice/ability': Anything,
  });

  test.each(
    'name an ability and a rule',
    {
      plain: ['write post', 'post', 'canWrite'],
      plural: ['write posts', 'post', 'canWrite'],
      'irregular plural': ['greet people', 'person', 'canGreet'],
      capitals: ['Write Post', 'post', 'canWrite'],
      'stop word': [
        'manage members in projects',
        'project',
        'canManageMembers',
      ],
      'capital stop word': [
        'Manage Members In Projects',
        'project',
        'canManageMembers',
      ],
      'only one stop word': ['log in to project', 'project', 'canLogIn'],
      'inner stop word': [
        'assign to me work-item',
        'work-item',
        'canAssignToMe',
      ],
      'name that looks plural': ['view settings', 'settings', 'canView'],
      sms: ['send sms', 'sms', 'canSend'],
      quota: ['raise quota', 'quota', 'canRaise'],
      'camel case': ['addHosts hostSet', 'host-set', 'canAddHosts'],
      dashes: ['add-hosts host-set', 'host-set', 'canAddHosts'],
      underscores: ['add_hosts host_sets', 'host-set', 'canAddHosts'],
      nested: ['show forum/categories', 'forum/category', 'canShow'],
      'white space': ['  write \n\t post\r\n', 'post', 'canWrite'],
      "the rule's own name": ['canWrite post', 'post', 'canWrite'],
      'word that starts with can': ['cancel post', 'post', 'canCancel'],
      pod: ['pay invoices', 'invoice', 'canPay'],
    },
    function (assert, [string, ability, rule]) {
      assert.propContains(this.can.explain(string), {
        ability,
        rule,
        allowed: true,
      });
    },
  );

  test.each(
    'drop the stop word',
    ['of', 'in', 'for', 'to', 'from', 'on', 'as'],
    function (assert, word) {
      assert.deepEqual(this.can.parse(`see list ${word} posts`), {
        abilityName: 'post',
        propertyName: 'seeList',
      });
    },
  );

  test('prefer the name as written', function (assert) {
    assert.strictEqual(this.can.parse('edit projects').abilityName, 'project');
    this.define('posts', Anything);
    assert.strictEqual(this.can.parse('edit posts').abilityName, 'posts');
    assert.strictEqual(this.can.parse('edit post').abilityName, 'post');
  });

  test("follow the app's inflections", function (assert) {
    Inflector.inflector.irregular('zorg', 'zorgim');
    Inflector.inflector.purgeCache();
    this.define('zorg', Anything);
    assert.true(this.can.can('feed zorgim'));
  });

  test('find an ability that is registered after a miss', function (assert) {
    assert.throws(() => this.can.can('edit widget'));
    this.define('widget', PostAbility);
    assert.true(this.can.can('edit widget'));
  });

  test('an unknown ability names the string, the file and the command', function (assert) {
    assert.throws(
      () => this.can.can('edit widgets'),
      /"edit widgets" needs the widget ability.*\n.*app\/abilities\/widget\.js.*ember generate ability widget$/,
    );
  });

  test.each(
    'a name cannot reach past the abilities',
    ['service:can', 'app@post', 'constructor', '__proto__', '../post'],
    function (assert, name) {
      assert.throws(() => this.can.can(`edit ${name}`), /does not exist/);
    },
  );

  test('an unknown rule offers the nearest and lists the rest', function (assert) {
    assert.throws(
      () => this.can.can('edti story'),
      new Error(
        'ember-abilities: "edti story" needs the rule canEdti, which the story ability does not define.\n' +
          'Did you mean "edit story"? Its rules: canEdit, canPublish, canWrite.',
      ),
    );
  });

  test.each(
    'bad input says what was expected',
    {
      number: [[7], /expected a string .* "edit post", but got a number/],
      null: [[null], /but got null/],
      undefined: [[], /but got undefined/],
      array: [[['edit', 'post']], /but got a list/],
      empty: [[''], /but got ""/],
      blank: [['  '], /but got " {2}"/],
      'one word': [['post'], /but got "post"/],
      'stop word alone': [['of post'], /but got "of post"/],
      punctuation: [['-- post'], /but got "-- post"/],
      'too long': [
        [`${'a'.repeat(996)} post`],
        /at most 1,000 characters, but got 1001/,
      ],
      'attributes as text': [
        ['edit post', null, 'admin'],
        /expected attributes to be an object/,
      ],
    },
    async function (assert, [args, message]) {
      for (const method of ['can', 'cannot', 'explain']) {
        assert.throws(() => this.can[method](...args), message);
      }
      await assert.rejects(this.can.canAsync(...args), message);
    },
  );

  test('a rule that ends in a stop word is offered in a spelling that reaches it', function (assert) {
    this.define(
      'account',
      class extends Ability {
        canSignIn = true;
      },
    );
    assert.throws(
      () => this.can.can('sign in account'),
      /Did you mean "sign-in account"/,
    );
    assert.true(this.can.can('sign-in account'));
  });

  test('1,000 characters are allowed', function (assert) {
    assert.true(this.can.can(`${'a'.repeat(995)} post`));
  });

  test('a class that is no ability is refused', function (assert) {
    this.define(
      'widget',
      class {
        canEdit = true;
      },
    );
    assert.throws(
      () => this.can.can('edit widget'),
      /must be a class that extends Ability/,
    );
  });
});
