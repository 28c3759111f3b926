import assert from 'node:assert/strict';
import { once } from 'node:events';
import http from 'node:http';
import { afterEach, beforeEach, describe, it } from 'node:test';
import express from 'express';
import { createApi } from '../../demo-api/index.js';
import { loopbackOnly } from '../../demo-api/loopback-only.js';
import { createTestApi } from '../support/test-api/index.js';

const DRAFT = { title: 'A title', body: 'A text' };

describe("the demo's server", () => {
  let server, origin;

  beforeEach(async () => {
    const app = express()
      .use('/api', createApi())
      .use('/test-api', createTestApi());
    server = app.listen(0, '127.0.0.1');
    await once(server, 'listening');
    origin = `http://127.0.0.1:${server.address().port}`;
  });

  afterEach(() => {
    server.close();
    server.closeAllConnections();
  });

  async function send(path, options) {
    const response = await fetch(`${origin}/test-api${path}`, options);
    const isJson = response.headers.get('content-type')?.includes('json');
    const body = isJson ? await response.json() : undefined;
    return { status: response.status, headers: response.headers, body };
  }

  function postForm(path, fields) {
    const body = new URLSearchParams({ client_id: 'demo', ...fields });
    return send(path, { method: 'POST', body });
  }

  const grant = (username, password = 'demo', more = {}) =>
    postForm('/token', { grant_type: 'password', username, password, ...more });

  const refresh = (refresh_token) =>
    postForm('/token', { grant_type: 'refresh_token', refresh_token });

  function withToken(token) {
    return (line, body) => {
      const [method, path] = line.split(' ');
      const headers = { 'content-type': 'application/json' };
      if (token) headers.authorization = `Bearer ${token}`;
      return send(path, { method, headers, body: JSON.stringify(body) });
    };
  }

  const guest = withToken();
  const as = async (name) => withToken((await grant(name)).body.access_token);

  describe('tokens', () => {
    it('grants a token that names its user and opens /me', async () => {
      const { body } = await grant('author');
      assert.deepEqual(Object.keys(body).sort(), [
        'access_token',
        'expires_in',
        'refresh_token',
        'token_type',
        'user_id',
      ]);
      assert.equal(body.user_id, 'author');

      const me = await withToken(body.access_token)('GET /me');
      assert.deepEqual(me.body, {
        id: 'author',
        name: 'Author',
        roles: ['author'],
      });
      assert.equal(me.headers.get('cache-control'), 'no-store');
    });

    it('refuses a wrong password, account, client or request', async () => {
      const answers = [
        await grant('author', 'wrong'),
        await grant('nobody'),
        await grant('author', 'demo', { client_id: 'other' }),
        await send('/token', { method: 'POST' }),
      ];
      assert.deepEqual(
        answers.map(({ status, body }) => `${status} ${body.error}`),
        [
          '400 invalid_grant',
          '400 invalid_grant',
          '400 invalid_client',
          '400 invalid_request',
        ],
      );
    });

    it('takes a refresh token once', async () => {
      const first = (await grant('reader')).body;
      const second = (await refresh(first.refresh_token)).body;

      assert.notEqual(second.access_token, first.access_token);
      assert.equal(second.user_id, 'reader');
      assert.equal((await refresh(first.refresh_token)).status, 400);
    });

    it('forgets revoked tokens', async () => {
      const { access_token, refresh_token } = (await grant('reader')).body;
      await postForm('/revoke', { token: access_token });
      await postForm('/revoke', { token: refresh_token });

      assert.equal((await withToken(access_token)('GET /me')).status, 401);
      assert.equal((await refresh(refresh_token)).status, 400);
    });

    it('refuses an expired token', async (t) => {
      const reader = await as('reader');
      t.mock.timers.enable({ apis: ['Date'], now: Date.now() + 3_601_000 });
      assert.equal((await reader('GET /me')).status, 401);
    });

    it('challenges a made-up or malformed token', async () => {
      for (const token of ['made-up', '!']) {
        const { status, headers } = await withToken(token)('GET /me');
        assert.equal(status, 401);
        assert.equal(headers.get('www-authenticate'), 'Bearer');
      }
    });
  });

  describe('permissions', () => {
    const WHO = ['guest', 'reader', 'author', 'author2', 'admin'];
    const PIN = { ...DRAFT, isPinned: true };

    // Posts 2 and 3 are by `author`; 3 is in the newsletter, and 4 is private.
    for (const [line, body, expected] of [
      ['GET /me', undefined, [401, 200, 200, 200, 200]],
      ['GET /posts/2', undefined, [200, 200, 200, 200, 200]],
      ['GET /posts/4', undefined, [401, 200, 200, 200, 200]],
      ['POST /posts', DRAFT, [401, 403, 201, 201, 201]],
      ['POST /posts', PIN, [401, 403, 403, 403, 201]],
      ['PATCH /posts/2', DRAFT, [401, 403, 200, 403, 200]],
      ['PATCH /posts/2', PIN, [401, 403, 403, 403, 200]],
      ['DELETE /posts/2', undefined, [401, 403, 204, 403, 204]],
      ['DELETE /posts/3', undefined, [401, 403, 403, 403, 204]],
      [
        'PATCH /accounts/reader',
        { roles: { author: false } },
        [401, 403, 403, 403, 200],
      ],
      [
        'PATCH /accounts/admin',
        { roles: { author: false } },
        [401, 403, 403, 403, 403],
      ],
      ['POST /terms', undefined, [401, 403, 403, 403, 204]],
      ['POST /terms/acceptance', undefined, [401, 204, 204, 204, 204]],
    ]) {
      it(`${line}${body === PIN ? ', pinned' : ''}`, async () => {
        const statuses = [];
        for (const name of WHO) {
          await guest('POST /reset');
          const request = name === 'guest' ? guest : await as(name);
          statuses.push((await request(line, body)).status);
        }
        assert.deepEqual(statuses, expected);
      });
    }

    it('lists a private post without its text', async () => {
      const { body } = await guest('GET /posts');
      assert.deepEqual(
        body.find((post) => post.isPrivate),
        {
          id: '4',
          authorId: 'author2',
          authorName: 'Second author',
          title: 'Notes for members',
          isPrivate: true,
          isPinned: false,
        },
      );
    });

    it('says whether a post may be deleted, and why not', async () => {
      const author = await as('author');
      assert.deepEqual((await author('GET /posts/2/deletable')).body, {
        allowed: true,
      });
      assert.deepEqual((await author('GET /posts/3/deletable')).body, {
        allowed: false,
        reason: 'The newsletter links to this post.',
      });
    });

    it("answers a list of questions in order, for the token's user only", async () => {
      const mine = { action: 'delete', type: 'post', userId: 'author' };
      const questions = [
        { ...mine, id: '2' },
        { ...mine, id: '3' },
        { ...mine, id: '99' },
        { ...mine, id: '2', userId: 'admin' },
        { ...mine, id: '2', action: 'burn' },
        null,
      ];
      const { body } = await (await as('author'))('POST /decisions', questions);

      assert.deepEqual(body, [
        { allowed: true },
        ...[
          'The newsletter links to this post.',
          'There is no such post.',
          'You can only ask about yourself.',
          'There is no such rule.',
          'You can only ask about yourself.',
        ].map((reason) => ({ allowed: false, reason })),
      ]);
      assert.equal((await guest('POST /decisions', questions)).status, 401);
    });

    it('takes no change from someone who has new terms to accept', async () => {
      const [author, admin] = [await as('author'), await as('admin')];
      const changes = async () => [
        (await author('POST /posts', DRAFT)).status,
        (await author('PATCH /posts/2', DRAFT)).status,
        (await author('DELETE /posts/2')).status,
      ];
      await admin('POST /terms');
      assert.deepEqual(await changes(), [403, 403, 403]);

      await author('POST /terms/acceptance');
      assert.deepEqual(await changes(), [201, 200, 204]);
    });

    it('applies a lost role to tokens that are already out', async () => {
      const [author, admin] = [await as('author'), await as('admin')];
      await admin('PATCH /accounts/author', { roles: { author: false } });

      assert.equal((await author('POST /posts', DRAFT)).status, 403);
      assert.equal((await author('PATCH /posts/2', DRAFT)).status, 403);
    });

    it('saves nothing of a refused change', async () => {
      const author = await as('author');
      await author('PATCH /posts/2', PIN);
      const { body } = await guest('GET /posts/2');
      assert.equal(body.title, 'A button that says why');
      assert.equal(body.isPinned, false);
    });

    it("refuses fields that are the server's to set, even to an admin", async () => {
      const [author, admin] = [await as('author'), await as('admin')];
      for (const request of [author, admin]) {
        for (const line of ['POST /posts', 'PATCH /posts/3']) {
          for (const forged of [
            { authorId: 'reader' },
            { isInNewsletter: false },
          ])
            assert.equal(
              (await request(line, { ...DRAFT, ...forged })).status,
              403,
            );
        }
      }
      assert.equal((await author('DELETE /posts/3')).status, 403);
    });
  });

  describe('bad requests', () => {
    for (const [line, body, status] of [
      ['POST /posts', [], 400],
      ['POST /posts', {}, 422],
      ['POST /posts', { ...DRAFT, title: ' ' }, 422],
      ['POST /posts', { ...DRAFT, title: ['A title'] }, 422],
      ['PATCH /posts/2', { isPrivate: 'no' }, 422],
      ['PATCH /posts/2', 'not an object', 400],
      ['PATCH /posts/99', DRAFT, 404],
      ['PATCH /accounts/reader', { roles: 'admin' }, 422],
      ['PATCH /accounts/reader', { roles: { owner: true } }, 422],
      ['PATCH /accounts/nobody', { roles: { author: false } }, 404],
      ['POST /decisions', { action: 'delete' }, 422],
      ['POST /decisions', Array(51).fill(0), 422],
      ['GET /nothing', undefined, 404],
    ]) {
      it(`${line} ${JSON.stringify(body) ?? ''} is a ${status}`, async () => {
        const answer = await (await as('admin'))(line, body);
        assert.equal(answer.status, status);
        assert.equal(typeof answer.body.message, 'string');
      });
    }
  });

  describe('reach', () => {
    it("has no way to reset the demo's own data", async () => {
      const { status } = await fetch(`${origin}/api/reset`, { method: 'POST' });
      assert.equal(status, 404);
    });

    it("refuses a request that carries another host's name", async () => {
      const headers = { host: 'blog.example' };
      const request = http.get(`${origin}/api/posts`, { headers });
      const [response] = await once(request, 'response');
      assert.equal(response.resume().statusCode, 403);
    });

    it('serves loopback addresses only', () => {
      function isServed(remoteAddress) {
        let served = false;
        const request = { socket: { remoteAddress }, hostname: 'localhost' };
        const response = { status: () => ({ json() {} }) };
        loopbackOnly(request, response, () => (served = true));
        return served;
      }

      const local = ['127.0.0.1', '::1', '::ffff:127.0.0.1'];
      const others = ['192.0.2.1', '::ffff:192.0.2.1', '::10', undefined];
      assert.deepEqual([...local, ...others].filter(isServed), local);
    });
  });
});
