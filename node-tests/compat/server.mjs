import { once } from 'node:events';
import express from 'express';

/** @type {Record<string, object>} */
export const users = {
  ada: { id: 'ada', roles: ['admin'] },
  bob: { id: 'bob', roles: ['shopkeeper'], permissions: ['reports:*'] },
  cy: { id: 'cy' },
  dee: { id: 'dee', isNew: true },
};

/**
 * Serves a built app and its users on loopback while `use` runs.
 * @param {string} folder
 * @param {(origin: string) => Promise<void>} use
 * @param {express.Router} [api] More routes.
 */
export async function serve(folder, use, api = express.Router()) {
  const server = express()
    .use(api)
    .get('/api/users/:id', ({ params }, response) => {
      if (users[params.id]) response.json(users[params.id]);
      else response.sendStatus(404);
    })
    .use(express.static(folder))
    .use((_, response) => response.sendFile('index.html', { root: folder }))
    .listen(0, '127.0.0.1');
  await once(server, 'listening');

  try {
    const { port } = /** @type {import('node:net').AddressInfo} */ (
      server.address()
    );
    await use(`http://127.0.0.1:${port}`);
  } finally {
    server.close();
    server.closeAllConnections();
  }
}
