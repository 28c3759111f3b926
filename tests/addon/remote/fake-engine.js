import { AuthZenService } from 'ember-abilities/remote';

export class EnginePolicy extends AuthZenService {
  url = '/fake-engine';
}

/**
 * Puts an AuthZEN engine in the place of `fetch`, as `this.engine`. As Cerbos does, it takes the
 * first item about a resource for all the others of that type and id in the request.
 */
export function setupFakeEngine(hooks) {
  const { fetch } = globalThis;
  hooks.afterEach(() => (globalThis.fetch = fetch));

  hooks.beforeEach(function () {
    const engine = (this.engine = {
      requests: [],
      evaluate: () => ({ decision: true }),
      /** May wait, and may give a response of its own. */
      intercept: () => undefined,
    });

    globalThis.fetch = async (url, init) => {
      const request = new Request(url, init);
      const { evaluations, ...defaults } = JSON.parse(init.body);
      const items = evaluations.map((item) => ({ ...defaults, ...item }));
      engine.requests.push({ headers: request.headers, items });

      const firstLike = ({ type, id }) =>
        items.find(
          ({ resource }) => resource.type === type && resource.id === id,
        ).resource;
      const respond = (evaluate) =>
        Response.json({
          evaluations: items.map((item) =>
            evaluate({ ...item, resource: firstLike(item.resource) }),
          ),
        });
      return (
        (await engine.intercept(items, respond)) ?? respond(engine.evaluate)
      );
    };
  });
}
