// The example of docs/tenants.md and docs/fields.md, over HTTP.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { after, beforeEach, it } from 'node:test';
import { app } from './clinic/server/app.js';
import { data, reset } from './clinic/server/data.js';
import { routes } from './clinic/server/routes.js';

routes.get('/forgets/json', (_, response) => response.json(data));
routes.get('/forgets/stream', (_, response) =>
  Readable.from(['Flu', 'Gout']).pipe(response),
);
routes.get('/forgets/head', (_, response) =>
  response.writeHead(200).end('Flu'),
);

const server = app.listen(0, '127.0.0.1');
await once(server, 'listening');
after(() => server.close().closeAllConnections());
beforeEach(reset);

async function send(user, line, body) {
  const [method, path] = line.split(' ');
  const type = path.startsWith('/api') ? 'vnd.api+json' : 'json';
  const response = await fetch(
    `http://127.0.0.1:${server.address().port}${path}`,
    {
      method,
      headers: {
        ...(user !== 'guest' && { authorization: `Bearer ${user}` }),
        'content-type': `application/${type}`,
      },
      body: JSON.stringify(body),
    },
  );
  const { status, headers } = response;
  return { status, headers, text: await response.text() };
}

const resource = (attributes, clinicId = 'north') => ({
  data: {
    type: 'patients',
    id: '1',
    attributes,
    relationships: {
      clinic: { data: { type: 'clinics', id: clinicId } },
      notes: { data: [] },
    },
  },
});

it('each user reads the patients of their own clinic, and their own share of the fields', async () => {
  const list = async (user) =>
    JSON.parse((await send(user, 'GET /patients')).text);
  const one = { id: '1', clinicId: 'north', name: 'One' };
  assert.deepEqual(await list('guest'), []);
  assert.deepEqual(await list('receptionist'), [one]);
  assert.deepEqual(await list('nurse'), [{ ...one, diagnosis: 'Flu' }]);
});

it('a guest gets a challenge', async () => {
  const { status, headers } = await send('guest', 'GET /patients/1');
  assert.deepEqual([status, headers.get('www-authenticate')], [401, 'Bearer']);
});

for (const [user, line, body, status] of [
  ['doctor', 'GET /patients/2', undefined, 403],
  ['someone whose token is dead', 'GET /patients', undefined, 401],
  ['locum', 'PATCH /patients/1', { clinicId: 'south' }, 403],
  ['guest', 'OPTIONS /patients', undefined, 200],
  ['nurse', 'PATCH /api/patients/1', { name: 'A' }, 400],
  ['nurse', 'PUT /patients/1/chart', { notes: [null] }, 400],
  ['nurse', 'PATCH /patients/1', { name: 'A', diagnosis: 'B' }, 403],
  ['doctor', 'PATCH /patients/1', { clinicId: 'south' }, 403],
  ['doctor', 'PATCH /patients/1', { clinicId: null }, 403],
  ['doctor', 'PATCH /patients/2', { clinicId: 'north' }, 403],
  ['nurse', 'POST /patients/2/notes', { text: 'A' }, 403],
  ['nurse', 'POST /patients/1/notes', { text: 'A', authorId: 'doctor' }, 403],
  ['nurse', 'POST /patients/1/notes', { text: 'A', clinicId: 'south' }, 403],
  ['guest', 'POST /patients/1/notes', { text: 'A' }, 401],
  ['nurse', 'PATCH /api/patients/1', resource({ diagnosis: 'B' }), 403],
  ['doctor', 'PATCH /api/patients/1', resource({}, 'south'), 403],
  // A right guess is refused as a wrong one is.
  [
    'receptionist',
    'PATCH /api/patients/1',
    resource({ diagnosis: 'Flu' }),
    403,
  ],
  [
    'nurse',
    'PUT /patients/1/chart',
    { name: 'A', notes: [{ id: 'a', text: 'A' }] },
    403,
  ],
  [
    'nurse',
    'PUT /patients/1/chart',
    { name: 'A', notes: [{ id: 'c', text: 'A' }] },
    404,
  ],
  ['receptionist', 'PUT /patients/1/chart', { notes: [{ text: 'A' }] }, 403],
]) {
  it(`${user}: ${line} ${JSON.stringify(body) ?? ''} is a ${status}, and saves nothing`, async () => {
    const before = structuredClone(data);
    assert.equal((await send(user, line, body)).status, status);
    assert.deepEqual(data, before);
  });
}

it("a new note has its writer's name", async () => {
  await send('nurse', 'POST /patients/1/notes', { text: 'Rest' });
  const { authorId, clinicId, text } = data.notes.at(-1);
  assert.deepEqual([authorId, clinicId, text], ['nurse', 'north', 'Rest']);
});

it('a JSON:API body may repeat what is unchanged, and have null for what is hidden', async () => {
  for (const [user, diagnosis] of [
    ['nurse', 'Flu'],
    ['receptionist', null],
  ]) {
    await send(
      user,
      'PATCH /api/patients/1',
      resource({ name: user, diagnosis }),
    );
    assert.equal(data.patients[0].name, user);
    assert.equal(data.patients[0].diagnosis, 'Flu');
  }
});

it("a parent's form saves its children", async () => {
  const notes = [{ id: 'b', text: 'Old' }, { text: 'New' }];
  await send('nurse', 'PUT /patients/1/chart', { name: 'A', notes });
  assert.deepEqual(
    data.notes.map(({ text }) => text),
    [undefined, 'Old', undefined, 'New'],
  );
});

it('a handler that asks no check sends nothing', async (t) => {
  const logged = t.mock.method(console, 'error', () => {});
  for (const how of ['json', 'stream']) {
    const { status, text } = await send('doctor', `GET /forgets/${how}`);
    assert.deepEqual([status, text], [500, '']);
  }
  await assert.rejects(send('doctor', 'GET /forgets/head'), /fetch failed/);
  assert.equal(logged.mock.callCount(), 3);
  assert.equal((await send('doctor', 'GET /me')).status, 200);
});
