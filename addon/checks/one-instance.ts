import { isDestroying } from '@ember/destroyable';
import { ignore } from '../core/async.ts';
import { fail } from '../core/errors.ts';
import { AUTHORIZER, HOST, SERVICE_NAMES, STOCK_CLASS } from '../core/keys.ts';
import { DEV } from '../ember/dev.ts';
import { hostOf } from '../ember/owner.ts';
import { servicesIn } from './lookup.ts';
import type Owner from '@ember/owner';
import type { BaseService } from './base-service.ts';
import type { Authorizer } from './authorizer.ts';

type ServiceClass = typeof BaseService;

const instances = new WeakMap<Owner, BaseService>();

/** What the container gets when it asks for `Class` under either of the service's names. */
export function oneInstance(
  Class: ServiceClass,
  owner: Owner,
  create: (Class: ServiceClass) => BaseService,
): BaseService {
  const [first, second = first] = SERVICE_NAMES.map(
    (name) => owner.factoryFor(name)?.class as ServiceClass | undefined,
  ).filter((Class) => Class && STOCK_CLASS in Class);
  if (Class !== first && Class !== second) return create(Class);

  const Chosen = mostDerived(first!, second!);
  let instance = instances.get(owner);

  if (instance?.constructor !== Chosen || isDestroying(instance)) {
    const host = hostOf(owner);
    const hosted =
      host !== owner && Object.hasOwn(Chosen, STOCK_CLASS)
        ? servicesIn(host).ours
        : undefined;
    if (hosted) return seenFrom(owner, hosted);

    instances.set(owner, (instance = create(Chosen)));
  }
  return instance;
}

function mostDerived(a: ServiceClass, b: ServiceClass): ServiceClass {
  if (a === b || a.prototype instanceof b) return a;
  if (b.prototype instanceof a) return b;
  fail(
    DEV
      ? 'app/services/can and app/services/abilities are one service, but each has its own subclass. Keep one, or make one extend the other.'
      : 'the can service has two subclasses.',
  );
}

/** The host's service, but finding an engine's abilities first. */
export function seenFrom(engine: Owner, service: BaseService): BaseService {
  // On first use, because an engine cannot reach its host until it has booted.
  let fork: Authorizer | undefined;
  const authorizer = () => (fork ??= service[AUTHORIZER].fork(engine));

  return new Proxy(service, {
    get(_, key): unknown {
      if (key === AUTHORIZER || key === HOST) return authorizer();
      // The engine must not take the host's service down with it.
      if (key === 'destroy') return ignore;

      const member: unknown = Reflect.get(service, key);
      return typeof member === 'function' && key !== 'constructor'
        ? (...args: unknown[]) =>
            authorizer().run((): unknown => member.apply(service, args))
        : member;
    },
    set: (_, key, value) => Reflect.set(service, key, value),
  });
}
