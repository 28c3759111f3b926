import { AUTHORIZER } from '../core/keys.ts';
import { seenFrom } from '../checks/one-instance.ts';
import type Owner from '@ember/owner';
import type { BaseService } from '../checks/base-service.ts';

/** The private API through which ember-engines hands services to an engine. */
interface Instance extends Owner {
  dependencies?: { services?: Record<string, object> };
  buildChildEngineInstance(...args: unknown[]): Instance;
}

/** An engine that is handed the host's service as it is would be judged by the host's abilities. */
export default {
  name: 'ember-abilities',

  initialize(owner: Owner): void {
    const parent = owner as Instance;
    const build = parent.buildChildEngineInstance.bind(parent);

    parent.buildChildEngineInstance = (...args) => {
      const engine = build(...args);
      const services = { ...engine.dependencies?.services };

      for (const [name, service] of Object.entries(services)) {
        if (AUTHORIZER in service) {
          services[name] = seenFrom(engine, service as BaseService);
          // A copy, because every mount of this engine shares the original.
          engine.dependencies = { ...engine.dependencies, services };
        }
      }
      return engine;
    };
  },
};
