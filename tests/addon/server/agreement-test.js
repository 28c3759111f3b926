import { settled } from '@ember/test-helpers';
import { setupApp } from 'dummy/tests/helpers/app';
import { RoutelessSession } from 'dummy/tests/helpers/session';
import fc from 'fast-check';
import { module, test } from 'qunit';
import { abilitiesOf, askAll, GRANTS_OF, settingsOf } from './world';

const { constantFrom: oneOf, constant, record, tuple } = fc;
const maybe = (arbitrary) => fc.option(arbitrary, { freq: 3, nil: undefined });
const rarely = (arbitrary) =>
  fc.oneof({ arbitrary: constant(undefined), weight: 3 }, arbitrary);
const mostly = (usual, odd) => fc.oneof({ arbitrary: usual, weight: 9 }, odd);

const role = oneOf('admin', 'author');
const roles = mostly(
  fc.oneof(role, fc.array(role, { maxLength: 2 })),
  oneOf(undefined, null, [{ name: 'admin' }]),
);
const permissions = fc.subarray(['*.add', 'post:*', 'post:edit', 'team.add']);
const org = oneOf('a', 'b');
const user = record({ id: oneOf(1, 2), org, roles, permissions });
const claimed = record(
  {
    roles,
    entitlements: permissions,
    realm_access: record({ roles }),
    scope: oneOf('read', 'read write'),
    scp: constant(['write']),
  },
  { requiredKeys: [] },
);

const string = mostly(
  tuple(
    mostly(oneOf('edit', 'add tags to', ' Add-Tags '), constant('edti')),
    mostly(
      oneOf('post', 'posts', 'people', 'forum/categories', 'forum.category'),
      oneOf('psot', '__proto__', 'constructor'),
    ),
  ).map((words) => words.join(' ')),
  oneOf('', 'post', 7),
);

const { body } = fc.letrec((tie) => ({
  leaf: fc.oneof(
    tuple(constant('value'), oneOf(true, true, false, null, 0)),
    tuple(constant('value'), oneOf('0', [], [1], { allowed: false })),
    tuple(constant('deny'), oneOf('One reason', 'Another')),
    tuple(constant('role'), role),
    tuple(constant('scope'), oneOf('read', 'write')),
    tuple(constant('permission'), oneOf('post:edit', 'post:a:b', 'team.add')),
    tuple(oneOf('signedIn', 'owns', 'isUser')),
    constant(['attribute', 'field', 'title']),
    constant(['attribute', 'isPreview', true]),
    fc.oneof(
      tuple(constant('roleIn'), role, fc.option(record({ org }))),
      tuple(constant('allows'), string, fc.option(record({ user }))),
      tuple(constant('allowsAsync'), string),
      constant(['throw', 'The rule failed']),
    ),
  ),
  body: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: tie('leaf'), weight: 3 },
    {
      arbitrary: tuple(oneOf('and', 'or'), tie('body'), tie('body')),
      weight: 3,
    },
    tuple(constant('later'), tie('body')),
  ),
}));
const rule = record({ isGetter: fc.boolean(), body });
const ability = record({
  rules: record({ canEdit: rule, canAddTags: rule }),
  before: rarely(body),
  fallback: rarely(body),
  fields: maybe(
    mostly(oneOf('*', ['title'], ['title', 'org']), constant('title')),
  ),
});

const world = record({
  abilities: record({
    post: ability,
    person: ability,
    'forum/category': ability,
  }),
  grantsFrom: oneOf(undefined, 'user', 'claims', 'both'),
  grantsOf: oneOf(...Object.keys(GRANTS_OF)),
  // Never `undefined`, on which the two differ: a session's claims count with no user, and a server's do not.
  user: fc.option(user),
  claims: maybe(fc.oneof(claimed, record({ tokenData: claimed }))),
  questions: fc.array(
    record({
      string,
      model: maybe(
        record({ ownerId: oneOf(1, '1', 2), org, title: constant('A') }),
      ),
      attributes: rarely(
        mostly(
          oneOf({ isPreview: true }, { field: 'title' }, {}),
          constant({ canEdit: true }),
        ),
      ),
    }),
    { minLength: 4, maxLength: 4 },
  ),
  // As Node will get it.
}).map((drawn) => JSON.parse(JSON.stringify(drawn)));

module('property: the browser and Node agree', function (hooks) {
  setupApp(hooks, { 'services/session': RoutelessSession });

  test('on each decision, reason and error', async function (assert) {
    assert.timeout(120_000);
    const { owner, session, can } = this;
    const seen = new Set();

    const askHere = async (world) => {
      for (const [name, Class] of Object.entries(abilitiesOf(world))) {
        // Ember's resolver reads a dot in a file's name as a slash, and its registry does not.
        for (const key of new Set([name, name.replace('/', '.')])) {
          owner.unregister(`ability:${key}`);
          owner.register(`ability:${key}`, Class);
        }
      }
      Object.assign(can, settingsOf(world));

      if (session.isAuthenticated) await session.invalidate();
      session.load = () => world.user;
      if (world.user || world.claims) await session.signIn({ ...world.claims });
      await settled();
      return askAll(can, world);
    };

    const askNode = async (world) => {
      const response = await fetch('/test-api/agreement', {
        method: 'POST',
        headers: { 'Content-Type': 'application/json' },
        body: JSON.stringify(world),
        signal: AbortSignal.timeout(30_000),
      });
      return response.json();
    };

    await fc.assert(
      fc.asyncProperty(world, async (world) => {
        const [here, there] = [await askHere(world), await askNode(world)];
        here.forEach((outcome, i) => {
          const texts = [outcome, there[i]].map((it) => JSON.stringify(it));
          if (texts[0] !== texts[1]) throw new Error(texts.join('\n'));

          const { result, error } = outcome;
          const mistake = /true or false|no fieldsTo|must be text/.exec(
            error?.line,
          );
          seen.add(
            mistake?.[0] ??
              error?.reason ??
              error?.name ??
              result?.title ??
              result,
          );
        });
      }),
      { seed: 24, numRuns: 400, includeErrorInReport: true },
    );

    const kinds = [
      true,
      false,
      'Another',
      'A',
      'true or false',
      'no fieldsTo',
      'must be text',
      'ForbiddenError',
      'Error',
    ];
    assert.deepEqual(
      kinds.filter((kind) => seen.has(kind)),
      kinds,
      'each kind of outcome was compared',
    );
  });
});
