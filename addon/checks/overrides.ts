// The detour through an app's own `can`, `cannot`, `parse`, `valueFor` and `abilityFor`. They take
// strings and give plain values, so what the stock methods need to know travels beside the call.

import { andThen, ignore } from '../core/async.ts';
import { OpenCheck } from '../core/check.ts';
import { FieldReads } from '../core/field-reads.ts';
import { CHECK } from '../core/keys.ts';
import { DEV } from '../ember/dev.ts';
import { create, decide, evaluate, evaluateOn, running } from './decide.ts';
import { readerOf } from './reader.ts';
import { traceOf } from './trace.ts';
import type { Check } from '../core/check.ts';
import type { Attributes } from '../core/types.ts';
import type { Place } from './decide.ts';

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

export interface Overridable extends Place {
  readonly service: Methods;
  /** The service, or a stub that stands in for it. */
  readonly methods: Methods;
  readonly stock: Methods;
}

/** Where a check enters: at the top by one of two methods, or from the stock `can`. */
export type Entry = 'can' | 'cannot' | 'stock';

/** One synchronous call into the app's methods. */
interface Call {
  place: Overridable;
  /** A rule that starts during the call makes checks of its own, which are not part of it. */
  running: Check | undefined;
  /** The check that the call is to answer. */
  check?: Check;
  /** What the stock methods last worked out for it. */
  inner?: Check;
  /** What they gave the app, which is an override's answer only if it hands that on. */
  given?: unknown;
  /** Stands in for the stock `can`. */
  replay?: (check: Check) => Check;
}

let innermost: Call | undefined;

/** The call of which a stock method of `service` is now a part, if any. */
export function callInto(service: object): Call | undefined {
  const call = innermost;
  return call?.place.service === service && call.running === running
    ? call
    : undefined;
}

/** Calls methods of the service so that they look for abilities in `place`. */
export function within<T>(
  place: Overridable,
  work: () => T,
  call: Partial<Call> = {},
): T {
  const outer = innermost;
  innermost = Object.assign(call, { place, running });
  try {
    return work();
  } finally {
    innermost = outer;
  }
}

export function hasOverrides({ methods, stock }: Overridable): boolean {
  return (
    methods.can !== stock.can ||
    methods.cannot !== stock.cannot ||
    methods.parse !== stock.parse ||
    methods.valueFor !== stock.valueFor ||
    methods.abilityFor !== stock.abilityFor
  );
}

export function detour(place: Overridable, check: Check, entry: Entry): Check {
  const { methods, stock } = place;
  const { string, model, attributes } = check;

  if (entry === 'cannot' && methods.cannot && methods.cannot !== stock.cannot) {
    return throughCan(place, check, () =>
      andThen(methods.cannot!(string, model, attributes), (cannot) => !cannot),
    );
  }
  if (entry !== 'stock' && methods.can !== stock.can) {
    return throughCan(place, check, () =>
      methods.can(string, model, attributes),
    );
  }
  return throughValueFor(place, check);
}

/**
 * Asks an app's own `can`, which wants a boolean from `super.can()` even if the rule is async. So it
 * is told no, its result is thrown away, and it is asked again once the rule has answered.
 */
function throughCan(
  place: Overridable,
  check: Check,
  ask: () => unknown,
  answers = new Map<string, Check>(),
): Check {
  const waiting: Promise<unknown>[] = [];
  let count = 0;

  const call: Partial<Call> = {
    check,
    replay(inner) {
      const key = `${count++} ${inner.string}`;
      inner.parent = check.parent;
      inner.reader = readerOf(check);
      keepAboutField(check, inner);
      inner = call.inner = answers.get(key) ?? throughValueFor(place, inner);
      call.given = inner.allowed;
      if (inner.pending) {
        waiting.push(inner.pending.then((done) => answers.set(key, done)));
      }
      return inner;
    },
  };
  const result = within(place, ask, call);
  if (waiting.length === 0) return conclude(check, call, result);

  Promise.resolve(result).catch(ignore);
  return describe(check, call).defer(
    Promise.all(waiting).then(() =>
      throughCan(place, check.copy(), ask, answers).settle(),
    ),
  );
}

function throughValueFor(place: Overridable, check: Check): Check {
  const { service, stock } = place;
  const isStock =
    service.parse === stock.parse &&
    service.valueFor === stock.valueFor &&
    service.abilityFor === stock.abilityFor;
  if (isStock) return decide(place, check);

  if (!check.exactRule) {
    const parsed = within(place, () => service.parse(check.string));
    check.ability = parsed.abilityName;
    check.propertyName = parsed.propertyName;
  }
  const { propertyName, ability, model, attributes } = check;
  const call: Partial<Call> = { check };
  const ask = () => service.valueFor(propertyName, ability!, model, attributes);
  return conclude(check, call, within(place, ask, call));
}

/** To a classic ability `field` is just an attribute, so it must be told that `permittedFields` or `pick` has asked. */
function keepAboutField(outer: Check | undefined, inner: Check): void {
  if (outer?.fieldReads && inner.attributes?.['field'] !== undefined)
    inner.fieldReads = new FieldReads();
}

function conclude(check: Check, call: Partial<Call>, result: unknown): Check {
  const isHandedOn = call.inner && result === call.given;
  return describe(check, call).conclude(
    // Again, because an async rule gives its reason late.
    andThen(result, (result) => {
      describe(check, call);
      if (!isHandedOn) check.decidedBy = 'override';
      return result;
    }),
  );
}

function describe(check: Check, { inner }: Partial<Call>): Check {
  if (!inner) return check;
  const { ability, rule, reason, details, decidedBy, isClassic } = inner;
  if (DEV) Object.assign(traceOf(check), traceOf(inner));
  return Object.assign(check, {
    ability,
    rule,
    reason,
    details,
    decidedBy,
    isClassic,
  });
}

/** For an app that calls `valueFor` itself. It wants the rule's result as it is, and not a yes or no. */
class ValueCheck extends OpenCheck {
  override oddResult(result: unknown): unknown {
    return result;
  }
}

/** The stock `valueFor`. */
export function stockValueFor(
  place: Overridable,
  propertyName: string,
  abilityName: string,
  model?: unknown,
  attributes?: Attributes,
): unknown {
  const { service, stock } = place;
  const call: Partial<Call> = callInto(service) ?? {};
  const outer = call.check;
  const string = outer?.string ?? `${propertyName} ${abilityName}`;

  const Kind = outer ? OpenCheck : ValueCheck;
  const check = (call.inner = new Kind(place, string, model, attributes));
  check.parent = outer?.parent;
  check.reader = outer && readerOf(outer);
  keepAboutField(outer, check);
  check.ability = abilityName;
  check.propertyName = propertyName;
  if (outer?.propertyName === propertyName) check.exactRule = outer.exactRule;

  if (service.abilityFor === stock.abilityFor) {
    const abilityClass = place.finder.require(abilityName, check);
    return (call.given = evaluate(place, check, abilityClass));
  }
  const ability = within(
    place,
    () => service.abilityFor(abilityName, model, attributes),
    { check },
  );
  Object.assign(ability, { [CHECK]: check });
  return (call.given =
    place.force.value?.(check, undefined) ??
    evaluateOn(check, undefined, ability));
}

/** The stock `abilityFor`. */
export function stockAbilityFor(
  place: Overridable,
  name: string,
  model?: unknown,
  attributes?: Attributes,
): object {
  const check = new OpenCheck(place, name, model, attributes);
  check.parent = callInto(place.service)?.check?.parent;
  const abilityClass = place.finder.require(name, check);
  // Its constructor's checks are not part of the call that asked for it.
  return within(place, () => create(abilityClass, check));
}
