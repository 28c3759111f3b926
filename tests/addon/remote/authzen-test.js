import { module, test } from 'qunit';
import { BOB, setupRemoteOverHttp } from './setup';

module('remote: AuthZenService', function (hooks) {
  setupRemoteOverHttp(hooks);

  test('posts each question as an evaluation, with the headers', async function (assert) {
    await this.server.script({ grants: ['ada edit 7'] });
    const properties = { isDraft: true };
    const answers = await Promise.all([
      this.can.canAsync('edit post', { id: 7 }),
      this.can.canAsync('edit post', { id: 7 }, { user: BOB }),
      this.can.canAsync('ask post', null, {
        user: null,
        args: ['create', { properties }],
      }),
    ]);
    assert.deepEqual(answers, [true, false, false]);

    const [{ token, evaluations }] = await this.server.exchanges();
    const edit = {
      action: { name: 'edit' },
      resource: { type: 'post', id: '7' },
    };
    assert.strictEqual(token, 'Bearer ada-1');
    assert.deepEqual(evaluations, [
      { subject: { type: 'user', id: 'ada' }, ...edit },
      { subject: { type: 'user', id: 'bob' }, ...edit },
      {
        subject: { type: 'guest', id: 'guest' },
        action: { name: 'create' },
        resource: { type: 'post', id: '*', properties },
      },
    ]);
  });

  test('the subject, the resource and the context can be overridden', async function (assert) {
    Object.assign(this.policy, {
      subjectFor: ({ user }) => ({ type: 'account', id: `${user.id}@blog` }),
      resourceFor: ({ type, id }) => ({ type: `blog/${type}`, id }),
      contextFor: ({ action }) => ({ page: action }),
    });
    await this.can.canAsync('edit post', { id: 7 });

    const [{ evaluations }] = await this.server.exchanges();
    assert.deepEqual(evaluations, [
      {
        subject: { type: 'account', id: 'ada@blog' },
        action: { name: 'edit' },
        resource: { type: 'blog/post', id: '7' },
        context: { page: 'edit' },
      },
    ]);
  });

  test.each(
    'questions about one resource travel apart, if they differ in',
    {
      context: (policy) => (policy.contextFor = ({ action }) => ({ action })),
      "one subject's properties": (policy) =>
        (policy.subjectFor = ({ user, action }) => ({
          type: 'user',
          id: user.id,
          properties: { action },
        })),
    },
    async function (assert, override) {
      override(this.policy);
      await Promise.all(
        ['edit', 'share'].map((action) =>
          this.can.canAsync('ask post', { id: 7 }, { args: [action] }),
        ),
      );

      const exchanges = await this.server.exchanges();
      assert.deepEqual(
        exchanges.map(({ evaluations }) => evaluations.length),
        [1, 1],
      );
    },
  );

  test('a user with no id is not taken for a guest', async function (assert) {
    await assert.rejects(
      this.can.canAsync('edit post', { id: 7 }, { user: { name: 'Cy' } }),
      /Override subjectFor\(\)/,
    );
    assert.deepEqual(await this.server.asked(), []);
  });

  test.each(
    'the reason',
    {
      reason: [{ reason: 'Locked' }, 'Locked'],
      reason_user: [{ reason: 'E42', reason_user: 'Locked' }, 'Locked'],
      'by language': [{ reason_user: { en: 'Locked' } }, 'Locked'],
      'for admins only': [{ reason_admin: 'Rule 42' }, undefined],
      'no text': [{ reason: { code: 42 } }, undefined],
    },
    async function (assert, [context, expected]) {
      const evaluations = [{ decision: false, context }];
      await this.server.script({ text: JSON.stringify({ evaluations }) });
      await assert.rejects(
        this.can.authorize('edit post', { id: 1 }),
        ({ name, reason }) => name === 'ForbiddenError' && reason === expected,
      );
    },
  );
});
