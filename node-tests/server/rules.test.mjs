import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { setImmediate as nextTask } from 'node:timers/promises';
import { Ability } from 'ember-abilities';
import { RemoteAbility } from 'ember-abilities/remote';
import { checksOf, mistake } from './support.mjs';

class Try extends Ability {
  canTry() {
    return this.rule(this);
  }
}
const ask = (rule, model, ...setUp) =>
  checksOf(Try, ...setUp).can('try post', model, { rule });

class ObjectId {
  constructor(text) {
    this.toHexString = () => text;
  }
  toString() {
    return this.toHexString();
  }
}

describe('a result', () => {
  it('that is truthy but not true is a mistake, which names the rule', async () => {
    for (const result of [{ rows: [] }, [], '0', 1, { decision: false }]) {
      const named = mistake(/needs true or false, but canTry gave/);
      assert.throws(() => ask(() => result), named);
      await assert.rejects(
        checksOf(Try).authorize('try post', null, { rule: async () => result }),
        named,
      );
      for (const hook of ['before', 'fallback']) {
        class Hooked extends Ability {
          canRead = true;
          before = () => (hook === 'before' ? result : true);
          fallback = () => result;
        }
        assert.throws(
          () =>
            checksOf(Hooked).can(
              hook === 'before' ? 'read post' : 'invent post',
            ),
          mistake(new RegExp(`but ${hook}\\("can`)),
        );
      }
    }
  });

  it('that is falsy denies', () => {
    for (const result of [undefined, null, 0, '', NaN])
      assert.equal(
        ask(() => result),
        false,
      );
  });
});

describe('before', () => {
  const withBefore = (before) =>
    checksOf(
      class extends RemoteAbility {
        canRead = true;
        canOther = this.deny('Another rule');
        before = (rule) => (rule === 'canOther' ? undefined : before(this));
        fallback = () => true;
      },
      { id: 1 },
      { decide: () => [false] },
    );

  it('denies if it calls deny() and returns nothing', async () => {
    for (const before of [
      (it) => void it.deny('Suspended'),
      async (it) => void it.deny(await 'Suspended'),
    ]) {
      for (const string of ['read post', 'invent post'])
        await assert.rejects(withBefore(before).authorize(string), {
          reason: 'Suspended',
        });
    }
    assert.equal(withBefore((it) => void it.deny()).can('read post'), false);
  });

  it('is no getter, whose veto would be lost', () => {
    class Suspended extends Ability {
      canRead = true;
      get before() {
        return this.deny('Suspended');
      }
    }
    assert.throws(
      () => checksOf(Suspended).can('read post'),
      mistake(/must be a method/),
    );
  });

  it('does not deny for the no of another check', async () => {
    for (const before of [
      () => undefined,
      (it) => it.allows('other post') || undefined,
      async (it) => (await it.ask('skip')) || undefined,
    ])
      await withBefore(before).authorize('read post');
  });
});

it('a class field sees the attributes, and a setter runs after the fields', () => {
  const can = checksOf(
    class extends Ability {
      #mode;
      limit = 1;
      canEdit = !this.isPreview;
      set mode(mode) {
        this.#mode = mode;
      }
      get canSave() {
        return this.#mode === 'live' && this.limit === 2;
      }
    },
  );
  assert.equal(can.can('edit post', null, { isPreview: true }), false);
  assert.equal(can.can('edit post'), true);
  assert.equal(can.can('save post', null, { mode: 'live', limit: 2 }), true);
});

describe('ids', () => {
  const isUser = (own, id) =>
    ask((it) => it.isUser(id), null, own && { id: own });

  it('are compared as text', () => {
    for (const [own, id] of [
      [7, '7'],
      ['7', 7n],
      [new ObjectId('a'), new ObjectId('a')],
      [new ObjectId('a'), 'a'],
      [Buffer.of(255), Buffer.of(255)],
    ])
      assert.equal(isUser(own, id), true);
  });

  it('equal nothing if they are missing, or have no text of their own', () => {
    for (const [own, id] of [
      [null, undefined],
      [null, null],
      ['undefined', undefined],
      ['null', null],
      [{ a: 1 }, { a: 2 }],
      [7, [7]],
      [7, { toString: 1 }],
      [Buffer.of(255), Buffer.of(254)],
    ])
      assert.equal(isUser(own, id), false);
    assert.equal(
      ask((it) => it.isUser(undefined), null, {}),
      false,
    );
  });

  it('must not be missing from a user who has the key', () => {
    for (const id of [undefined, null]) {
      assert.throws(() => checksOf(Try, { id }), mistake(/user's id is/));
      assert.throws(
        () => ask((it) => it.allows('try post', null, { user: { id } })),
        mistake(/user's id is/),
      );
    }
  });

  it('are no model, and nor are rows', () => {
    for (const model of ['7', 7, 0, 7n, '', true, [{}], new ObjectId('a')]) {
      const refused = mistake(/model to be an object/);
      assert.throws(() => ask((it) => !it.model.isDraft, model), refused);
      assert.throws(() => ask((it) => it.allows('try post', model)), refused);
    }
  });

  it('go with a remote question, or it is not asked', async () => {
    class Shared extends RemoteAbility {
      canShare = () => this.ask('share');
    }
    const idSent = async (model, idOf) => {
      let sent;
      const decide = (questions) => (sent = questions).map(() => true);
      await checksOf(Shared, { id: 1 }, { decide, idOf }).authorize(
        'share post',
        model,
      );
      return sent[0].id;
    };
    const idOf = (model) => model._id;

    await assert.rejects(idSent({ _id: 'a' }), mistake(/idOf/));
    await assert.rejects(idSent({ key: 'a' }, idOf), mistake(/idOf/));
    assert.equal(await idSent({ _id: new ObjectId('a') }, idOf), 'a');
    assert.equal(await idSent({ id: 'b' }, idOf), 'b');
    assert.equal(await idSent({ id: null }), undefined);
  });
});

describe('grants', () => {
  const claims = { roles: ['staff'], permissions: ['read'] };
  const isStaff = (it) => it.hasRole('staff');

  it('of the user win over the claims, kind by kind', () => {
    for (const said of [{ roles: [] }, { roles: null }, { role: 'guest' }]) {
      assert.equal(ask(isStaff, null, said, { claims }), false);
      assert.ok(ask((it) => it.hasPermission('read'), null, said, { claims }));
      assert.ok(ask(isStaff, null, said, { claims, grantsFrom: 'both' }));
    }
    assert.ok(ask(isStaff, null, { id: 1 }, { claims }));
  });

  it('in a place come from grantsOf alone', () => {
    const grantsOf = (user, kind, place) => user[place?.org]?.[kind];
    const user = { role: 'staff', north: { roles: ['staff'] } };
    assert.equal(ask(isStaff, { org: 'south' }, user, { grantsOf }), false);
    assert.equal(
      ask(isStaff, { org: 'south' }, {}, { grantsOf, claims }),
      false,
    );
    assert.ok(
      ask(
        isStaff,
        { org: 'south' },
        {},
        { grantsOf, claims, grantsFrom: 'both' },
      ),
    );
    assert.ok(ask(isStaff, { org: 'north' }, user, { grantsOf }));
    assert.ok(ask(isStaff, undefined, user, { grantsOf }));
  });

  it('do so too if its place has a default, or is among the rest', () => {
    const inPlace = (user, kind, place) => user[place.org]?.[kind];
    for (const grantsOf of [
      (user, kind, place = {}) => inPlace(user, kind, place),
      (...all) => inPlace(...all),
    ]) {
      for (const user of [{}, { role: 'staff' }])
        assert.equal(
          ask(isStaff, { org: 'south' }, user, { grantsOf, claims }),
          false,
        );
    }
    const grantsOf = (user, kind) => (user.kind === kind ? [] : undefined);
    assert.ok(ask(isStaff, { org: 'south' }, {}, { grantsOf, claims }));
  });

  it('must be text, in a list of any length', () => {
    const many = Array.from({ length: 500 }, (_, i) => `role${i}`);
    const isClean = (it) => !it.hasRole('banned');
    for (const odd of [{ name: 'banned' }, 7, true, ['banned'], undefined]) {
      for (const roles of [[odd], [...many, odd], new Set([...many, odd])]) {
        for (let i = 0; i < 3; i++)
          assert.throws(
            () => ask(isClean, null, { roles }),
            mistake(/grantsOf/),
          );
        assert.throws(
          () => ask(isClean, null, {}, { claims: { roles } }),
          /grantsOf/,
        );
      }
    }
    assert.throws(
      () => ask(isClean, null, { roles: { banned: true } }),
      /grantsOf/,
    );
  });

  it('are asked for by a name, and a place by { in }', () => {
    for (const name of [undefined, null, 7, ['banned'], { name: 'banned' }])
      assert.throws(
        () => ask((it) => !it.hasRole(name)),
        mistake(/by its name/),
      );
    for (const second of [{ id: 7 }, 7, '7', null, {}])
      assert.throws(
        () => ask((it) => it.hasRole('a', second)),
        mistake(/\{ in: place \}/),
      );
  });

  it('in a long list are found as in a short one', () => {
    const many = Array.from({ length: 500 }, (_, i) => `thing${i}:edit`);
    const granted = ['posts:*', 'a.b.*', 'post*', '*:edit', 'tags:add'];
    const names = [
      'posts:a:b',
      'posts:',
      'posts',
      'a.b.c',
      'a.c',
      'tags:add',
      'x:edit',
      '',
    ];
    const held = (permissions) =>
      names.filter((name) =>
        ask((it) => it.hasPermission(name), null, { permissions }),
      );

    for (const list of [
      granted,
      [...many, ...granted],
      new Set([...many, ...granted]),
    ])
      assert.deepEqual(held(list), ['posts:a:b', 'a.b.c', 'tags:add']);
    assert.deepEqual(held([...many, '*']), names.slice(0, -1));
  });
});

describe('a request', () => {
  class Post extends Ability {
    fieldsToEdit = ['title'];
    get canEdit() {
      return this.isUser(this.model.authorId);
    }
    async canPublish() {
      return this.canEdit;
    }
  }

  it('tells onDecision of each decision, whatever that throws', async (t) => {
    t.mock.method(console, 'error', () => {});
    const heard = [];
    const onDecision = ({ string, field, user, allowed, isEnforced }) => {
      heard.push([string, field, user.id, allowed, isEnforced]);
      throw new Error('The log is full');
    };
    const can = checksOf(Post, { id: 1 }, { onDecision });
    can.can('edit post', { authorId: 2 });
    await can.authorizeChanges('edit post', { authorId: 1 }, { title: 'A' });
    await can.canAsync('publish post', { authorId: 1 });
    await nextTask();
    assert.deepEqual(heard, [
      ['edit post', undefined, 1, false, false],
      ['edit post', 'title', 1, true, false],
      ['edit post', undefined, 1, true, true],
      ['publish post', undefined, 1, true, false],
    ]);
  });

  it('has checked once anything is asked, even about no models', () => {
    const can = checksOf(Post);
    assert.equal(can.hasChecked, false);
    can.filter('edit posts', []);
    assert.equal(can.hasChecked, true);
  });

  it("exposes the errors that are the caller's, and no other", async () => {
    const errorOf = (user, ...args) =>
      checksOf(Post, user)
        .authorizeChanges(...args)
        .catch(({ status, expose }) => [status, expose]);
    assert.deepEqual(await errorOf(null, 'edit post', {}, {}), [401, true]);
    assert.deepEqual(await errorOf({}, 'edit post', {}, {}), [403, true]);
    assert.deepEqual(await errorOf({}, 'edit post', {}, []), [400, true]);
    assert.deepEqual(await errorOf({}, 'edti post', {}, {}), [
      undefined,
      undefined,
    ]);
  });

  it('says which check lacked its model', async () => {
    const can = checksOf(Post);
    assert.throws(
      () => can.can('edit post'),
      /"edit post" was asked with no model/,
    );
    await assert.rejects(
      can.authorize('publish post', null),
      /"publish post" was asked with no model/,
    );
  });

  it('says why a method does not work without its object', async () => {
    const { can, cannot, authorize, pick, authorizeChanges } = checksOf(Post);
    for (const method of [can, cannot, authorize, pick, authorizeChanges])
      await assert.rejects(
        async () => method('edit post', {}, {}),
        /without its object/,
      );
  });
});
