// The token endpoints that the real authenticators call, in place of the page's `fetch`.

/** Gives a function that puts the real `fetch` back. */
export function installProvider(world) {
  const { fetch } = globalThis;
  /** The OIDC authenticator asks for these once it has the token. */
  const userinfos = new Map();

  globalThis.fetch = async (url, { body, headers }) => {
    if (url.endsWith('/userinfo'))
      return respond(200, userinfos.get(headers.Authorization));

    const { tab } = world;
    const fields = body.startsWith('{')
      ? JSON.parse(body)
      : Object.fromEntries(new URLSearchParams(body));
    try {
      // A refresh is answered at once, so that a story says just when its data arrives.
      const data = fields.refresh_token
        ? tab.refreshes.shift()
        : await tab.requestToken(fields.username ?? fields.code);
      userinfos.set(`Bearer ${data.access_token}`, data.userinfo);
      return respond(200, responseFor(data));
    } catch (error) {
      // A token endpoint refuses with 400. The OIDC authenticator would take a 401 for a success.
      const status = error.status === 401 ? 400 : error.status;
      return respond(status, { error: 'invalid_grant' });
    }
  };
  return () => (globalThis.fetch = fetch);
}

/** Takes out what an authenticator adds by itself. */
function responseFor(data) {
  const own = ['expires_at', 'expireTime', 'exp', 'tokenData', 'userinfo'];
  return Object.fromEntries(
    Object.entries(data).filter(([key]) => !own.includes(key)),
  );
}

/** A real `Response` is read in tasks whose order differs from run to run. */
function respond(status, json) {
  return {
    status,
    ok: status === 200,
    json: async () => structuredClone(json),
    text: async () => JSON.stringify(json),
  };
}
