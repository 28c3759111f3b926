import { setupApp } from 'dummy/tests/helpers/app';
import { Ability, ForbiddenError } from 'ember-abilities';
import { module, test } from 'qunit';

class PostAbility extends Ability {
  canRead = true;
  canDelete = false;

  before(rule) {
    return this.onBefore?.(rule);
  }

  fallback(rule) {
    return this.onFallback?.(rule);
  }

  get canEdit() {
    return this.deny('Not yours') || this.isAdmin === true;
  }

  async canPublish() {
    await null;
    return this.deny('The blog is closed');
  }
}

module('reasons and hooks', function (hooks) {
  setupApp(hooks, { 'abilities/post': PostAbility });

  test('deny gives false, and explain its reason', function (assert) {
    assert.false(this.can.valueFor('edit', 'post'));
    assert.deepEqual(this.can.explain('edit post'), {
      allowed: false,
      reason: 'Not yours',
      isPending: false,
      isRefreshing: false,
      error: undefined,
      ability: 'post',
      rule: 'canEdit',
    });
  });

  test('a yes has no reason, and a reason does not carry over', function (assert) {
    assert.propContains(
      this.can.explain('edit post', null, { isAdmin: true }),
      { allowed: true, reason: undefined },
    );
    assert.strictEqual(this.can.explain('delete post').reason, undefined);
  });

  test('authorize rejects with a ForbiddenError', async function (assert) {
    const model = { id: 1 };
    const error = await this.can
      .authorize('publish post', model)
      .catch((error) => error);

    assert.true(error instanceof ForbiddenError);
    assert.deepEqual(
      { ...error },
      {
        name: 'ForbiddenError',
        status: 403,
        ability: 'post',
        rule: 'canPublish',
        reason: 'The blog is closed',
      },
    );
    assert.strictEqual(error.model, model);
    assert.strictEqual(await this.can.authorize('read post'), undefined);
  });

  test('a ForbiddenError names the string for the console, and not for users', async function (assert) {
    const error = await this.can.authorize('edit post').catch((error) => error);
    assert.strictEqual(error.message, 'Not yours');
    assert.strictEqual(
      String(error),
      'ForbiddenError: Not yours ("edit post")',
    );
    assert.true(error.stack.startsWith(`${error}\n    at `));
  });

  test.each(
    'before',
    {
      'true grants': [true, 'delete post', true],
      'false denies': [false, 'read post', false],
      'null denies': [null, 'read post', false],
      'undefined leaves a yes': [undefined, 'read post', true],
      'undefined leaves a no': [undefined, 'delete post', false],
    },
    async function (assert, [verdict, string, expected]) {
      assert.strictEqual(
        this.can.can(string, null, { onBefore: () => verdict }),
        expected,
      );
      assert.strictEqual(
        await this.can.canAsync(string, null, {
          onBefore: async () => verdict,
        }),
        expected,
      );
    },
  );

  test('before is given the rule, and not asked about one that does not exist', function (assert) {
    const onBefore = (rule) => (assert.step(rule), true);
    this.can.can('delete post', null, { onBefore });
    assert.throws(
      () => this.can.can('delte post', null, { onBefore }),
      /does not define/,
    );
    assert.verifySteps(['canDelete']);
  });

  test('fallback answers only for missing rules', async function (assert) {
    const onFallback = (rule) =>
      ({ canArchive: true, canDelete: true, canBurn: false })[rule];
    assert.true(this.can.can('archive post', null, { onFallback }));
    assert.false(this.can.can('burn post', null, { onFallback }));
    assert.false(this.can.can('delete post', null, { onFallback }));
    assert.throws(
      () => this.can.can('fold post', null, { onFallback }),
      /does not define/,
    );

    assert.false(
      await this.can.canAsync('burn post', null, {
        onFallback: async () => false,
      }),
    );
    await assert.rejects(
      this.can.canAsync('fold post', null, { onFallback: async () => {} }),
      /does not define/,
    );
  });

  test("before can veto fallback's yes, but not overturn its no", function (assert) {
    assert.false(
      this.can.can('archive post', null, {
        onFallback: () => true,
        onBefore: () => false,
      }),
    );
    assert.false(
      this.can.can('archive post', null, {
        onFallback: () => false,
        onBefore: () => true,
      }),
    );
  });
});
