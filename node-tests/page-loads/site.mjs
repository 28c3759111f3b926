import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import express from 'express';

/** Serves the app with one `setUp`, beside a token endpoint and an identity provider. */
export async function startSite(bundle, setUp) {
  const seen = { trips: 0, refreshes: 0, isSignedInAtProvider: true };
  const page = `<!doctype html><meta charset="utf-8"><body>
    <script>EmberENV = { _DEFAULT_ASYNC_OBSERVERS: true }; setUp = ${JSON.stringify(setUp)};</script>
    <script src="/bundle.js"></script>`;

  const server = express()
    .post('/token', express.urlencoded(), ({ body }, response) => {
      const isRefresh = body.grant_type === 'refresh_token';
      if (isRefresh) seen.refreshes++;
      const [name, tid] = (body.username ?? body.refresh_token ?? 'ada').split(
        '@',
      );
      const user_id = setUp === 'oauth2 with no user key' ? undefined : name;
      response.json({
        access_token: `${name}:${crypto.randomUUID()}`,
        refresh_token: name,
        expires_in: setUp === 'oauth2 with short tokens' ? 1 : 3600,
        // OAuth 2 lets a refresh leave these out.
        ...(!isRefresh && { user_id, tid, scope: 'write' }),
      });
    })
    .get('/sso/authorize', ({ query }, response) => {
      // A loop ends here, so that a test can fail.
      if (++seen.trips > 4 || !seen.isSignedInAtProvider)
        return response.send('<h1>The provider asks for a password</h1>');
      response.redirect(`${query.redirect_uri}?code=1&state=${query.state}`);
    })
    .get('/sso/userinfo', (_, response) => response.json({ sub: 'ada' }))
    .get('/sso/logout', async (request, response) => {
      // Slow enough for a trip to the login route to overtake it.
      await sleep(400);
      if (!request.socket.destroyed) seen.isSignedInAtProvider = false;
      response.send('<h1>Signed out everywhere</h1>');
    })
    .get('/bundle.js', (_, response) =>
      response.sendFile(bundle, { dotfiles: 'allow' }),
    )
    .get('/{*path}', (_, response) => response.send(page))
    .listen(0, '127.0.0.1');
  await once(server, 'listening');

  return {
    seen,
    origin: `http://127.0.0.1:${server.address().port}`,
    close: () => server.close().closeAllConnections(),
  };
}
