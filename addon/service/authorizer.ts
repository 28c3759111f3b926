import { andThen } from '../core/async.ts';
import { NO_ATTRIBUTES } from '../core/attributes.ts';
import { Check } from '../core/check.ts';
import { create } from '../core/create.ts';
import { evaluate, evaluateOn } from '../core/evaluate.ts';
import { failUnknownAbility, Finder } from '../core/finder.ts';
import { Probe } from './probe.ts';
import type Owner from '@ember/owner';
import type { Found } from '../core/finder.ts';
import type { Attributes } from '../core/types.ts';
import type { Shared } from './shared.ts';

/** The methods of the service that an app may replace. A stub may have only `can`. */
export interface Methods {
  can(string: string, model?: unknown, attributes?: Attributes): unknown;
  cannot?(string: string, model?: unknown, attributes?: Attributes): unknown;
  parse(string: string): { abilityName: string; propertyName: string };
  valueFor(
    propertyName: string,
    abilityName: string,
    model?: unknown,
    attributes?: Attributes,
  ): unknown;
  abilityFor(name: string, model?: unknown, attributes?: Attributes): object;
}

/** The one decision path, for one app or engine. It calls the app's overrides and skips the rest. */
export class Authorizer {
  readonly owner: Owner;
  readonly shared: Shared;
  readonly finder: Finder;
  #service: Methods;
  #stock: Methods;

  constructor(owner: Owner, shared: Shared, service: Methods, stock: Methods) {
    this.owner = owner;
    this.shared = shared;
    this.finder = new Finder(owner);
    this.#service = service;
    this.#stock = stock;
  }

  get identity(): Shared['identity'] {
    return this.shared.identity;
  }

  get reporter(): Shared['reporter'] {
    return this.shared.reporter;
  }

  get service(): Shared['service'] {
    return this.shared.service;
  }

  /** The same path, as seen from an engine or through a stub. */
  fork(owner: Owner, service = this.#service): Authorizer {
    return new Authorizer(owner, this.shared, service, this.#stock);
  }

  /** Where every check starts. */
  ask(string: string, model?: unknown, attributes?: Attributes): Check {
    const service = this.#service;
    return service.can === this.#stock.can
      ? this.decide(string, model, attributes)
      : new Probe().ask(this, string, () =>
          service.can(string, model, attributes),
        );
  }

  /** The same check, but through the app's own `cannot` if it has one. */
  askThroughCannot(
    string: string,
    model?: unknown,
    attributes?: Attributes,
  ): Check {
    const service = this.#service;
    if (!service.cannot || service.cannot === this.#stock.cannot) {
      return this.ask(string, model, attributes);
    }
    return new Probe().ask(this, string, () =>
      andThen(service.cannot!(string, model, attributes), (cannot) => !cannot),
    );
  }

  /** A check that names its rule, as a read from `@ability` does. */
  askRule(rule: string, abilityName: string, model: unknown): Check {
    const propertyName = rule.charAt(3).toLowerCase() + rule.slice(4);
    const string = `${propertyName} ${abilityName}`;
    if (this.#service.can !== this.#stock.can) return this.ask(string, model);

    const check = new Check(this.shared, string);
    check.exactRule = rule;
    return this.#throughValueFor(check, propertyName, abilityName, model);
  }

  /** The stock `can`, before its answer is reduced to a boolean. */
  decide(string: string, model?: unknown, attributes?: Attributes): Check {
    const service = this.#service;
    const stock = this.#stock;
    const check = new Check(this.shared, string);

    if (
      service.parse !== stock.parse ||
      service.valueFor !== stock.valueFor ||
      service.abilityFor !== stock.abilityFor
    ) {
      const { propertyName, abilityName } = this.run(() =>
        service.parse(string),
      );
      return this.#throughValueFor(
        check,
        propertyName,
        abilityName,
        model,
        attributes,
      );
    }

    const resolved = this.finder.resolve(string);
    const found =
      resolved.found() ?? failUnknownAbility(resolved.singular(), string);
    return check.conclude(
      this.#evaluate(
        found,
        check,
        resolved.propertyName,
        resolved.rule,
        model,
        attributes,
      ),
    );
  }

  /** The stock `valueFor`. */
  value(
    propertyName: string,
    abilityName: string,
    model?: unknown,
    attributes?: Attributes,
  ): unknown {
    const service = this.#service;
    const check =
      this.shared.frame?.check ??
      new Check(this.shared, `${propertyName} ${abilityName}`);

    if (service.abilityFor === this.#stock.abilityFor) {
      const found = this.#find(abilityName, check.string);
      return this.#evaluate(
        found,
        check,
        propertyName,
        undefined,
        model,
        attributes,
      );
    }

    check.ability = abilityName;
    const ability = this.run(() =>
      service.abilityFor(abilityName, model, attributes),
    );
    return (
      this.shared.override.value?.(check, propertyName, undefined) ??
      this.shared.within(undefined, () =>
        evaluateOn(ability, check, propertyName, model, attributes),
      )
    );
  }

  /** The stock `abilityFor`. */
  instance(name: string, model?: unknown, attributes?: Attributes): object {
    const found = this.#find(name, name);
    return this.shared.within(undefined, () =>
      create(found, new Check(this.shared, name), model, attributes),
    );
  }

  /** Calls methods of the service so that they look for abilities where this authorizer does. */
  run<T>(work: () => T): T {
    return this.shared.within({ authorizer: this }, work);
  }

  #find(name: string, string: string): Found {
    return this.finder.find(name) ?? failUnknownAbility(name, string);
  }

  #throughValueFor(
    check: Check,
    propertyName: string,
    abilityName: string,
    model: unknown,
    attributes?: Attributes,
  ): Check {
    check.ability = abilityName;
    return check.conclude(
      this.shared.within({ authorizer: this, check }, () =>
        this.#service.valueFor(propertyName, abilityName, model, attributes),
      ),
    );
  }

  #evaluate(
    found: Found,
    check: Check,
    propertyName: string,
    rule: string | undefined,
    model: unknown,
    attributes: Attributes | undefined,
  ): unknown {
    const { shared } = this;
    const { frame } = shared;
    check.ability = found.name;
    if (attributes === NO_ATTRIBUTES) attributes = undefined;

    // A rule's own checks are new questions, so it runs outside the frame.
    shared.frame = undefined;
    try {
      return (
        shared.override.value?.(check, propertyName, found) ??
        evaluate(found, check, propertyName, rule, model, attributes)
      );
    } finally {
      shared.frame = frame;
    }
  }
}
