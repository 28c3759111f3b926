import { render, settled } from '@ember/test-helpers';
import { Box, setupRenderingApp } from 'dummy/tests/helpers/app';
import { RoutelessSession } from 'dummy/tests/helpers/session';
import { Ability, can, CanService } from 'ember-abilities';
import { module, test } from 'qunit';

const [ACME, GLOBEX] = [{ orgId: 'acme' }, { orgId: 'globex' }];
const ADA = {
  id: 1,
  memberships: [
    { ...ACME, roles: ['owner'], permissions: ['issue:*'] },
    { ...GLOBEX, roles: ['viewer'], permissions: ['issue:read'] },
  ],
};

const rules = {
  canTry() {
    return this.question(this);
  },
};
class Native extends Ability {}
Object.assign(Native.prototype, rules);

function grantsOf(user, kind, place) {
  const isHere = ({ orgId }) => orgId === place?.orgId;
  return user.memberships.find(isHere)?.[kind] ?? [];
}

module('grants that hold in one place', function (hooks) {
  setupRenderingApp(hooks, {
    'abilities/native': Native,
    'abilities/bridged': Ability.extend(rules),
    'services/session': RoutelessSession,
  });

  hooks.beforeEach(function () {
    this.start = async (members, user = ADA, claims = {}) => {
      this.owner.register('service:can', CanService.extend(members));
      this.session.load = () => user;
      await this.session.signIn(claims);
      await settled();
    };
    this.ask = (question, model, more) =>
      this.can.can('try native', model, { question, ...more });
  });

  test.each(
    'the place is the model, unless the rule names another',
    ['native', 'bridged'],
    async function (assert, kind) {
      await this.start({ grantsOf });
      const answers = (model, ...where) =>
        [
          (it) => it.hasPermission('issue:close', ...where),
          (it) => it.hasRole('owner', ...where),
        ].map((question) => this.can.can(`try ${kind}`, model, { question }));

      assert.deepEqual(answers(ACME), [true, true]);
      assert.deepEqual(answers(GLOBEX), [false, false]);
      assert.deepEqual(answers(undefined), [false, false]);
      assert.deepEqual(answers(GLOBEX, { in: ACME }), [true, true]);
      assert.deepEqual(answers(ACME, { in: GLOBEX }), [false, false]);
      assert.deepEqual(this.logged, []);
    },
  );

  test('a user attribute is asked about the same place', async function (assert) {
    await this.start({ grantsOf });
    const user = { memberships: [{ ...GLOBEX, roles: ['owner'] }] };
    const isOwner = (it) => it.hasRole('owner');
    assert.true(this.ask(isOwner, GLOBEX, { user }));
    assert.false(this.ask(isOwner, ACME, { user }));
  });

  test('a template follows the place', async function (assert) {
    await this.start({ grantsOf });
    const place = new Box(ACME);
    const question = (it) => it.hasRole('owner', { in: place.value });
    await render(<template>{{can "try native" question=question}}</template>);
    assert.dom().hasText('true');

    place.value = GLOBEX;
    await settled();
    assert.dom().hasText('false');
  });

  test("the service's lists have no place", async function (assert) {
    await this.start({ grantsOf });
    assert.deepEqual([this.can.roles, this.can.permissions], [[], []]);
  });

  test.each(
    'claims hold everywhere, if they count',
    { both: ['both', true], user: ['user', false], unset: [undefined, false] },
    async function (assert, [grantsFrom, expected]) {
      await this.start({ grantsOf, grantsFrom }, ADA, { roles: ['owner'] });
      assert.strictEqual(
        this.ask((it) => it.hasRole('owner', { in: GLOBEX })),
        expected,
      );
    },
  );

  test.each(
    'a place that is missing grants nothing',
    { undefined: [undefined], null: [null] },
    async function (assert, [place]) {
      const grantsOf = (user, kind, place) => place?.[kind] ?? ['owner'];
      await this.start({ grantsOf }, ADA, { role: 'owner' });
      assert.true(this.ask((it) => it.hasRole('owner', { in: ACME }), ACME));
      assert.false(this.ask((it) => it.hasRole('owner', { in: place }), ACME));
    },
  );

  test("the user's own fields do not stand in for a place", async function (assert) {
    await this.start(
      { grantsOf: (user, kind, place) => place[kind] },
      { role: 'owner' },
    );
    assert.false(this.ask((it) => it.hasRole('owner', { in: GLOBEX })));
    assert.false(this.ask((it) => it.hasRole('owner'), GLOBEX));
  });

  test.each(
    'super.grantsOf answers for the model, and never for a named place',
    ['with the place', 'without it'],
    async function (assert, how) {
      this.owner.register(
        'service:can',
        class extends CanService {
          grantsOf(user, kind, place) {
            if (place?.isBroken) throw new Error('Broken');
            return how === 'with the place'
              ? super.grantsOf(user, kind, place)
              : super.grantsOf(user, kind);
          }
        },
      );
      this.session.load = () => ({ role: 'owner' });
      await this.session.signIn({});
      await settled();
      const owns = (...where) =>
        this.ask((it) => it.hasRole('owner', ...where), ACME);

      assert.false(owns({ in: GLOBEX }));
      assert.true(owns());
      assert.throws(() => owns({ in: { isBroken: true } }), /Broken/);
      assert.deepEqual(this.can.grantsOf(this.can.user, 'roles'), ['owner']);
    },
  );

  test('a grantsOf that rejects is an error, and leaves no unhandled rejection', async function (assert) {
    await this.start({ grantsOf: () => Promise.reject(new Error('Down')) });
    assert.throws(() => this.ask((it) => it.hasRole('owner')), /a promise/);
    await new Promise((resolve) => setTimeout(resolve, 20));
  });

  test.each(
    'naming a place is an error with',
    {
      'the stock grantsOf': [{}, 'hasRole'],
      'a grantsOf that is data': [{ grantsOf: 'mine' }, 'hasPermission'],
      "the service's own list": [{ grantsOf, roles: ['owner'] }, 'hasRole'],
      'a grantsOf that takes no place': [
        { grantsOf: (user, kind) => user[kind] },
        'hasPermission',
      ],
      'a grantsOf that may take none': [
        { grantsOf: (...all) => all[0][all[1]] },
        'hasPermission',
      ],
      'grants from claims alone': [
        { grantsOf, grantsFrom: 'claims' },
        'hasRole',
      ],
      'a scope': [{ grantsOf }, 'hasScope'],
    },
    async function (assert, [members, method]) {
      const user = { ...ADA, role: 'owner', permissions: ['*'] };
      await this.start(members, user, { scope: 'owner' });
      for (const more of [{}, { user: null }]) {
        assert.throws(
          () => this.ask((it) => it[method]('owner', { in: ACME }), null, more),
          /\{ in \}.*grantsOf/,
        );
      }
    },
  );

  test.each(
    'a second argument is an error if it is',
    {
      'a record': GLOBEX,
      'an id': 'globex',
      'a number': 7,
      'a typo': { on: GLOBEX },
    },
    async function (assert, second) {
      await this.start({ grantsOf });
      assert.throws(
        () => this.ask((it) => it.hasPermission('issue:close', second), ACME),
        /\{ in: place \}/,
      );
    },
  );

  test('the index that some() passes is none', async function (assert) {
    await this.start({ grantsOf });
    assert.true(this.ask((it) => ['a', 'owner'].some(it.hasRole, it), ACME));
    assert.deepEqual(this.logged, []);
  });

  test('a grantsOf that takes no place still holds everywhere', async function (assert) {
    await this.start({ grantsOf: (user) => user.groups }, { groups: ['a'] });
    assert.true(this.ask((it) => it.hasRole('a'), GLOBEX));
    assert.deepEqual(this.can.roles, ['a']);
  });
});
