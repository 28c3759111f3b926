// ember-abilities/server. The browser suite compares its answers with the service's.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import { createRequire } from 'node:module';
import net from 'node:net';
import { text } from 'node:stream/consumers';
import { describe, it } from 'node:test';
import { Ability, ForbiddenError } from 'ember-abilities';
import { RemoteAbility } from 'ember-abilities/remote';
import { createAuthorizer } from 'ember-abilities/server';
import { mistake } from './support.mjs';

const require = createRequire(import.meta.url);

class PostAbility extends Ability {
  canRead = true;
  fieldsToRead = '*';
  fieldsToTry = '*';

  get canEdit() {
    if (!this.user || this.model.authorId !== this.user.id)
      return this.deny('Not yours', { contact: 'its author' });
    return this.field !== 'authorId' || this.value === this.user.id;
  }

  async canPublish() {
    await this.model.wait?.();
    return this.allows('edit post', this.model);
  }

  canTry() {
    return this.model(this);
  }
}

const abilities = { post: PostAbility };
const authorizer = createAuthorizer({ abilities });
const ADA = { id: 1, roles: ['author'] };
const [MINE, THEIRS] = [{ authorId: 1 }, { authorId: 2 }];
const ada = authorizer.for(ADA);

/** Each method, as a function that asks it about one model. */
const METHODS = Object.entries({
  can: (model) => [model],
  cannot: (model) => [model],
  explain: (model) => [model],
  canAsync: (model) => [model],
  authorize: (model) => [model],
  filter: (model) => [[model]],
  filterAsync: (model) => [[model]],
  permittedFields: (model) => [model, ['title']],
  permittedFieldsAsync: (model) => [model, ['title']],
}).map(([name, argsFor]) => [
  name,
  async (string, model, attributes) =>
    ada[name](string, ...argsFor(model), attributes),
]);

function runNode(script, { env, flags = [] } = {}) {
  return execFileSync(process.execPath, [...flags, '-e', script], {
    cwd: import.meta.dirname,
    env: { ...process.env, ...env },
    encoding: 'utf8',
  }).trim();
}

describe("the package's entries in Node", () => {
  it('are the same classes by import and by require', () => {
    assert.deepEqual(
      { ...require('ember-abilities') },
      { Ability, ForbiddenError },
    );
    assert.equal(
      require('ember-abilities/remote').RemoteAbility,
      RemoteAbility,
    );
  });

  it("are Ember's for a bundler that builds for Node", () => {
    const script = `console.log(['', '/remote'].map((it) => require.resolve('ember-abilities' + it)).join())`;
    assert.match(
      runNode(script, { flags: ['--conditions=module'] }),
      /dist.index\.js,.*dist.remote\.js$/,
    );
  });

  it('let a unit test make an ability', () => {
    assert.equal(PostAbility.create({ model: MINE, user: ADA }).canEdit, true);
  });

  it('say that a classic ability needs Ember', () => {
    assert.throws(() => Ability.extend({}), /needs Ember.*class extends/);
  });
});

describe('a denial', () => {
  it('has the reason, and is a 401 for a guest', async () => {
    for (const [can, status] of [
      [ada, 403],
      [authorizer.for({ id: 'robot' }, { claims: { sub: 'robot' } }), 403],
      [authorizer.for(undefined, { claims: {} }), 401],
      [authorizer.for(null), 401],
      [authorizer.for(undefined), 401],
    ]) {
      await assert.rejects(can.authorize('publish post', THEIRS), {
        constructor: ForbiddenError,
        status,
        message: 'Not yours',
        details: { contact: 'its author' },
        rule: 'canPublish',
      });
    }
    assert.equal(await ada.authorize('publish post', MINE), undefined);
  });
});

describe('grants', () => {
  const claims = { roles: ['admin'], scope: 'read write' };
  const holds = (can) =>
    [
      (it) => it.hasRole('author'),
      (it) => it.hasRole('admin'),
      (it) => it.hasScope('write'),
    ].map((question) => can.can('try post', question));

  it('come from where grantsFrom says', () => {
    const from = (grantsFrom) =>
      holds(createAuthorizer({ abilities, grantsFrom }).for(ADA, { claims }));
    assert.deepEqual(from('both'), [true, true, true]);
    assert.deepEqual(from('user'), [true, false, true]);
    assert.deepEqual(from('claims'), [false, true, true]);
  });

  it('in claims do not count for a user who is gone', (t) => {
    const warn = t.mock.method(console, 'warn', () => {});
    const fresh = createAuthorizer({ abilities });
    const of = (user) => holds(fresh.for(user, { claims }));
    assert.deepEqual(of({ id: 'robot' }), [false, true, true]);
    assert.deepEqual(of(undefined), [false, false, false]);
    assert.deepEqual(of(null), [false, false, false]);
    assert.match(warn.mock.calls[0].arguments[0], /token's subject/);
  });

  it('may hold in one place', () => {
    const grantsOf = (user, kind, place) => user[place.org]?.[kind] ?? [];
    const can = createAuthorizer({ abilities, grantsOf }).for({
      acme: { roles: ['owner'] },
    });
    const owns = (org) => (it) => it.hasRole('owner', { in: { org } });
    assert.equal(can.can('try post', owns('acme')), true);
    assert.equal(can.can('try post', owns('globex')), false);
    assert.throws(() => ada.can('try post', owns('acme')), /grantsOf/);
  });

  it('have no place if grantsOf takes none, or if they are all claims', () => {
    for (const options of [
      { grantsOf: (user, kind) => user[kind] },
      { grantsOf: (user, kind, place) => place[kind], grantsFrom: 'claims' },
    ]) {
      const can = createAuthorizer({ abilities, ...options }).for(ADA, {
        claims,
      });
      assert.throws(
        () => can.can('try post', (it) => it.hasRole('admin', { in: {} })),
        mistake(/no place/),
      );
    }
  });

  it('are not asked for with a second argument that would be ignored', () => {
    for (const method of ['hasRole', 'hasPermission', 'hasScope']) {
      const ask = (second) => () =>
        ada.can('try post', (it) => it[method]('author', second));
      for (const second of [{ org: 'acme' }, { on: {} }, 'acme'])
        assert.throws(ask(second), mistake(/\{ in: place \}/));
      assert.throws(
        ask({ in: Promise.resolve({}) }),
        mistake(/promise as the place/),
      );
    }
    assert.ok(
      ada.can('try post', (it) => ['a', 'author'].some(it.hasRole, it)),
    );
  });

  it('cannot be promised', async (t) => {
    t.mock.method(console, 'warn', () => {});
    for (const [grantsOf, user, claims] of [
      [async () => ['banned'], ADA],
      [() => Promise.reject(new Error('Down')), ADA],
      [() => ['member', Promise.resolve('banned')], ADA],
      [() => new Set([Promise.resolve('banned')]), ADA],
      [undefined, { roles: Promise.resolve(['banned']) }],
      [undefined, {}, { roles: Promise.resolve(['banned']) }],
      [undefined, {}, { realm_access: { roles: [Promise.resolve('a')] } }],
    ]) {
      const authorizer = createAuthorizer({ abilities, grantsOf });
      const can = authorizer.for(user, { claims });
      await assert.rejects(
        can.canAsync('try post', (it) => !it.hasRole('banned')),
        mistake(/one is a promise/),
      );
    }
    // The test runner fails a test during which a rejection goes unhandled.
    await new Promise((resolve) => setTimeout(resolve));
  });
});

describe('a mistake is no denial', () => {
  it('attributes that a rule would not see are refused', () => {
    const can = createAuthorizer({ abilities }).for(ADA);
    const post = { authorId: ADA.id };
    const refused = mistake(/attributes to be a plain object/);
    assert.ok(can.can('edit post', post, { field: 'title' }));

    for (const attributes of [
      Promise.resolve({ field: 'authorId' }),
      new Map([['field', 'authorId']]),
      new URLSearchParams('field=authorId'),
      Object.create({ field: 'authorId' }),
    ]) {
      const nested = (it) => it.allows('edit post', post, attributes);
      assert.throws(() => can.can('edit post', post, attributes), refused);
      assert.throws(() => can.can('try post', nested), refused);
      assert.throws(
        () => can.permittedFields('edit post', post, ['title'], attributes),
        refused,
      );
    }
  });

  for (const [name, ask] of METHODS) {
    it(`in ${name}`, async () => {
      await assert.rejects(ask('edti post', MINE), mistake(/canEdti/));
      await assert.rejects(ask('edit psot', MINE), mistake(/createAuthorizer/));
      await assert.rejects(ask('edit post', null), mistake(/authorId/));
      for (const model of [Promise.resolve(MINE), { then() {} }])
        await assert.rejects(
          ask('read post', model),
          mistake(/promise as the model/),
        );
      await assert.rejects(ask(['read post'], MINE), mistake(/a string/));
      await assert.rejects(ask('read post', MINE, 'a'), mistake(/an object/));
      for (const key of ['user', 'session', 'model']) {
        await assert.rejects(
          ask('edit post', THEIRS, { [key]: { id: 2 } }),
          mistake(new RegExp(`no "${key}" attribute`)),
        );
      }
      for (const key of ['__proto__', 'canEdit', 'before', 'deny']) {
        await assert.rejects(
          ask('edit post', THEIRS, JSON.parse(`{ "${key}": { "a": 1 } }`)),
          mistake(/would replace/),
        );
      }
    });
  }

  it('when a list is a Map, or a rule hands on a promised model', async () => {
    const map = new Map([[1, MINE]]);
    for (const ask of [
      async () => ada.filter('read post', map),
      () => ada.filterAsync('read post', map),
      async () => ada.permittedFields('read post', MINE, map),
      () => ada.permittedFieldsAsync('read post', MINE, map),
    ])
      await assert.rejects(ask, mistake(/got a Map/));
    assert.deepEqual(ada.filter('read post', map.values()), [MINE]);

    const model = Promise.resolve(MINE);
    for (const args of [[model], [undefined, { model }]]) {
      assert.throws(
        () => ada.can('try post', (it) => it.allows('read post', ...args)),
        mistake(/promise as the model/),
      );
    }
  });

  it('when an async rule is not waited for', () => {
    for (const ask of [
      () => ada.can('publish post', MINE),
      () => ada.cannot('publish post', MINE),
      () => ada.filter('publish post', [MINE]),
      () => ada.permittedFields('publish post', MINE, ['title']),
      () => ada.can('try post', (it) => !it.allows('publish post', MINE)),
    ])
      assert.throws(ask, mistake(/is async/));
  });

  it('when a rule reads the session, or asks about a promised user', () => {
    assert.throws(
      () => ada.can('try post', (it) => !it.session?.isLocked),
      mistake(/this\.session/),
    );
    const about = (user) => (it) => it.allows('edit post', THEIRS, { user });
    assert.equal(ada.can('try post', about({ id: 2 })), true);
    assert.throws(
      () => ada.can('try post', about(Promise.resolve({ id: 2 }))),
      mistake(/promise/),
    );
  });

  it('in production either', () => {
    const script = `
      const { Ability } = require('ember-abilities');
      class Post extends Ability {
        async canEdit() { return true; }
        canMove() { return this.hasRole('owner', { in: {} }); }
        canShift() { return this.hasRole('owner', { on: {} }); }
        canRead() { return !this.hasRole('banned'); }
      }
      const authorizer = require('ember-abilities/server').createAuthorizer({ abilities: { post: Post } });
      for (const ask of [
        () => authorizer.for({}).cannot('edti post'),
        () => authorizer.for({}).cannot('edit psot'),
        () => authorizer.for({}).cannot('edit post'),
        () => authorizer.for({}).explain('edit post', {}, { user: {} }),
        () => authorizer.for(Promise.resolve({})),
        () => authorizer.for({ role: 'owner' }).can('move post'),
        () => authorizer.for({ role: 'owner' }).can('shift post'),
        () => authorizer.for({}).can('read post', Promise.resolve({})),
        () => authorizer.for({ roles: Promise.resolve([]) }).can('read post'),
      ]) {
        try { console.log(ask()); } catch (error) { console.log(error.name); }
      }`;
    assert.deepEqual(
      runNode(script, { env: { NODE_ENV: 'production' } }).split('\n'),
      Array(9).fill('Error'),
    );
  });

  it('in for()', () => {
    for (const [args, pattern] of [
      [[Promise.resolve(ADA)], /promise as the user/],
      [[{ then() {} }], /promise as the user/],
      [['ada'], /user to be an object/],
      [[false], /user to be an object/],
      [[[]], /a list/],
      [[ADA, { claims: 'a.b.c' }], /claims to be an object/],
      [[ADA, { claims: Promise.resolve({}) }], /promise as the claims/],
      [[ADA, { scope: 'read' }], /no option "scope"/],
    ])
      assert.throws(() => authorizer.for(...args), mistake(pattern));
  });

  it('in createAuthorizer()', () => {
    for (const [options, pattern] of [
      [undefined, /object of options/],
      [{}, /needs abilities/],
      [{ abilities: [PostAbility] }, /needs abilities/],
      [{ abilities: { post: { default: PostAbility } } }, /default export/],
      [{ abilities: { post: class {} } }, /extends Ability/],
      [{ abilities: { aB: PostAbility, 'a-b': PostAbility } }, /two abilities/],
      [{ abilities, grantFrom: 'user' }, /no option "grantFrom"/],
      [{ abilities, grantsFrom: 'users' }, /grantsFrom must be/],
      [{ abilities, grantsOf: ['admin'] }, /grantsOf must be a function/],
    ])
      assert.throws(() => createAuthorizer(options), mistake(pattern));
  });
});

describe('strings from a request', () => {
  it('reach no member but a rule, and no ability but those listed', () => {
    const names = [
      ...Object.getOwnPropertyNames(Object.prototype),
      ...['model', 'user', 'deny', 'hasRole', 'can', 'x'.repeat(2000)],
    ];
    for (const string of names.flatMap((it) => [`${it} post`, `read ${it}`]))
      assert.throws(() => ada.can(string, MINE), mistake(/^ember-abilities/));
  });

  it('fill no cache without bound', () => {
    const script = `
      const { Ability } = require('ember-abilities');
      class Post extends Ability { fallback(rule) { return this.hasPermission('post:' + rule); } }
      const authorizer = require('ember-abilities/server').createAuthorizer({ abilities: { post: Post } });
      Error.stackTraceLimit = 0;
      let n = 0;
      for (const count of [10_000, 50_000]) {
        for (const end = n + count; n < end; n++) {
          const can = authorizer.for({ permissions: ['other:*'] });
          if (can.can('do' + n + ' post')) process.exit(1);
          try { can.can('read thing' + n + 's'); process.exit(1); } catch {}
        }
        gc();
        console.log(process.memoryUsage().heapUsed);
      }`;
    const [before, after] = runNode(script, { flags: ['--expose-gc'] }).split(
      '\n',
    );
    assert.ok(after - before < 1e6, `the heap grew by ${after - before} bytes`);
  });
});

describe('authorizeChanges', () => {
  const change = (changes, model = MINE) =>
    ada.authorizeChanges('edit post', model, changes);

  it('asks about each key and its value, or once if there is none', async () => {
    const asked = [];
    const note = async ({ field, value }) => asked.push([field, value]) > 0;
    await ada.authorizeChanges('try post', note, { user: 2, canTry: [false] });
    await ada.authorizeChanges('try post', note, Object.create(null));
    assert.deepEqual(asked, [
      ['user', 2],
      ['canTry', [false]],
      [undefined, undefined],
    ]);
  });

  it('refuses the write whole, and names the refused keys', async () => {
    await change({ title: 'A', authorId: 1 });
    await assert.rejects(change({ title: 'A', authorId: 2 }), {
      constructor: ForbiddenError,
      status: 403,
      fields: ['authorId'],
    });
    await assert.rejects(change({ a: 1, b: undefined }, THEIRS), {
      reason: 'Not yours',
      fields: ['a', 'b'],
    });
    await assert.rejects(change({}, THEIRS), { status: 403, fields: [] });
    await assert.rejects(
      authorizer.for(null).authorizeChanges('edit post', MINE, { a: 1 }),
      { status: 401 },
    );
  });

  it('takes attributes, but none for the field, the value or the user', async () => {
    const rule = (it) => !it.isFrozen;
    const ask = (changes, attributes) =>
      ada.authorizeChanges('try post', rule, changes, attributes);
    for (const changes of [{ a: 1 }, {}]) {
      await ask(changes, { isFrozen: false });
      await assert.rejects(ask(changes, { isFrozen: true }), { status: 403 });
      for (const key of ['field', 'value', 'user'])
        await assert.rejects(
          ask(changes, { [key]: 'a' }),
          mistake(new RegExp(`no "${key}" attribute`)),
        );
    }
  });

  it('does not blame the request if the call leaves the changes out', async () => {
    await assert.rejects(
      ada.authorizeChanges('edit post', { title: 'A' }),
      mistake(/third argument/),
    );
    await assert.rejects(change(undefined), mistake(/plain object/, 400));
  });

  it("replaces no field or value that is the ability's own", async () => {
    const canFor = (post) => createAuthorizer({ abilities: { post } }).for(ADA);
    const write = (post) =>
      canFor(post).authorizeChanges('read post', MINE, { a: 1 });
    class Getter extends PostAbility {
      get value() {
        return 500;
      }
    }
    class Field extends PostAbility {
      value = 500;
    }
    class Method extends PostAbility {
      field() {}
    }
    class Declared extends PostAbility {
      field;
      value = null;
    }

    await assert.rejects(write(Getter), mistake(/its own "value".*Rename/));
    await assert.rejects(write(Field), mistake(/its own "value"/));
    await assert.rejects(write(Method), mistake(/its own "field"/));
    assert.throws(
      () => canFor(Method).permittedFields('read post', MINE, ['a']),
      mistake(/"field" would replace/),
    );
    await write(Declared);
  });

  it("fails with a rule's own error, though another key is refused", async () => {
    const rule = ({ field }) => field === 'b' && field.no.such;
    await assert.rejects(
      ada.authorizeChanges('try post', rule, { a: 1, b: 2 }),
      TypeError,
    );
  });

  it('asks no rule about changes that it cannot read whole', async () => {
    const keys = (length) => ({ ...Array(length).fill(0) });
    await change(keys(1000));

    for (const [changes, pattern] of [
      ...[undefined, null, 'a', 1, [], new Map(), Promise.resolve({})]
        .concat(Buffer.from('{}'), new URLSearchParams('authorId=2'))
        .concat(Object.create({ authorId: 2 }))
        .concat(Object.create({ __proto__: null, authorId: 2 }))
        .map((changes) => [changes, /plain object/]),
      [keys(1001), /1,000 keys/],
      [{ ['a'.repeat(1001)]: 1 }, /1,000 characters/],
      [{ [Symbol('a')]: 1 }, /must be text/],
      [JSON.parse('{ "__proto__": { "isAdmin": true } }'), /"__proto__"/],
      [{ constructor: 1 }, /"constructor"/],
    ]) {
      await assert.rejects(
        ada.authorizeChanges('try post', () => assert.fail('asked'), changes),
        mistake(pattern, 400),
      );
    }
  });
});

describe('permittedFields', () => {
  it('refuses a built-in name, as may come from a request', async () => {
    for (const method of ['permittedFields', 'permittedFieldsAsync']) {
      for (const name of ['__proto__', 'constructor', { toString: 1 }]) {
        await assert.rejects(
          async () => ada[method]('edit post', MINE, ['title', name]),
          mistake(/no field may be named|must be text/, 400),
        );
      }
    }
  });
});

describe('a RemoteAbility', () => {
  class FileAbility extends RemoteAbility {
    canShare() {
      return this.ask('share');
    }
  }
  const withDecide = (decide) =>
    createAuthorizer({ abilities: { file: FileAbility }, decide });

  it("sends each user's questions together, and apart from another's", async () => {
    const batches = [];
    const authorizer = withDecide((questions, { signal }) => {
      signal.throwIfAborted();
      batches.push(questions);
      return questions.map(({ id, user }) => id === `${user?.id}`);
    });
    const files = [{ id: 1 }, { id: 2 }];

    assert.deepEqual(
      await Promise.all(
        [ADA, null].map((user) =>
          authorizer.for(user).filterAsync('share files', files),
        ),
      ),
      [[files[0]], []],
    );
    assert.deepEqual(
      batches,
      [ADA, null].map((user) =>
        ['1', '2'].map((id) => ({ action: 'share', type: 'file', id, user })),
      ),
    );
  });

  it('stops sending a list once it has failed, and keeps nobody waiting behind one', async () => {
    const files = Array.from({ length: 10_000 }, (_, id) => ({ id }));
    const firstIds = [];
    const can = withDecide((questions) => {
      firstIds.push(questions[0].id);
      if (questions.length > 1) throw new Error('Down');
      return [true];
    }).for(ADA);

    await assert.rejects(can.filterAsync('share files', files), /Down/);
    assert.ok(await can.canAsync('share file', { id: 'next' }));
    assert.ok(firstIds.length <= 5, `${firstIds.length} calls`);

    firstIds.length = 0;
    await Promise.allSettled([
      can.filterAsync('share files', files),
      can.canAsync('share file', { id: 'urgent' }),
    ]);
    assert.equal(firstIds[0], 'urgent');
  });

  it('sends a bigint id with all its digits', async () => {
    const can = withDecide(([{ id }]) => [id === '9007199254740993']).for(ADA);
    assert.ok(await can.canAsync('share file', { id: 9007199254740993n }));
  });

  it('hands on a reason, and takes no bad answer for one', async () => {
    const ask = (decide) =>
      withDecide(decide).for(ADA).authorize('share file', { id: 1 });
    await assert.rejects(
      ask(async () => [{ allowed: false, reason: 'Locked' }]),
      { status: 403, reason: 'Locked' },
    );
    await assert.rejects(ask(undefined), mistake(/decide option/));
    await assert.rejects(
      ask(() => [new Error('Down')]),
      mistake(/Down/),
    );
    for (const reply of [true, [], ['yes'], [true, true]])
      await assert.rejects(
        ask(() => reply),
        mistake(/one answer for each/),
      );
  });
});

it('2,000 overlapping requests each get their own answers', async (t) => {
  const COUNT = 2000;
  const waiting = [];
  // No rule goes on until every request is inside one, and then the last goes first.
  const wait = () =>
    new Promise((resolve) => {
      if (waiting.unshift(resolve) === COUNT) for (const go of waiting) go();
    });

  class NoteAbility extends Ability {
    async canEdit() {
      await wait();
      return (
        (this.hasScope(`note:${this.model.authorId}`) &&
          (await this.allowsAsync('publish post', this.model))) ||
        this.deny(`No for ${this.user.id}`)
      );
    }
  }
  const authorizer = createAuthorizer({
    abilities: { ...abilities, note: NoteAbility },
  });

  const server = http.createServer(async ({ url }, response) => {
    const id = Number(url.slice(1));
    const can = authorizer.for({ id }, { claims: { scope: `note:${id}` } });
    try {
      await can.authorize('edit note', { authorId: id % 3 ? id : id + 1 });
      response.end(`Yes for ${id}`);
    } catch (error) {
      response.end(error.message);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());

  // They are all sent down one connection without waiting, because a process may not have 4,000 sockets.
  const ids = [...Array(COUNT).keys()];
  const socket = net.connect(server.address().port, '127.0.0.1');
  socket.setTimeout(60_000, () => socket.destroy(new Error('No reply.')));
  for (const id of ids) {
    const connection = id < COUNT - 1 ? 'keep-alive' : 'close';
    socket.write(
      `GET /${id} HTTP/1.1\r\nHost: localhost\r\nConnection: ${connection}\r\n\r\n`,
    );
  }
  assert.deepEqual(
    (await text(socket)).match(/(Yes|No) for \d+/g),
    ids.map((id) => `${id % 3 ? 'Yes' : 'No'} for ${id}`),
  );
});
