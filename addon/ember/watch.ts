import { registerDestructor } from '@ember/destroyable';
import { get } from '@ember/object';
import { dependentKeyCompat } from '@ember/object/compat';
import { addObserver, removeObserver } from '@ember/object/observers';
import { Cached } from './cached.ts';

function getterFor(probe: object, get: () => unknown): PropertyDescriptor {
  return dependentKeyCompat(probe, 'value', { get, configurable: true });
}

/**
 * Calls `react` with what `read` returns: now, and whenever tracked state that `read` used has
 * changed, until `parent` is destroyed. Ember has no effect API, but an async observer on a
 * `dependentKeyCompat` getter follows any tracked state.
 */
export function watch<T>(
  parent: object,
  read: () => T,
  react: (value: T) => void,
): void {
  const probe = {} as { value: T };
  const changed = () => react(probe.value);

  Object.defineProperty(probe, 'value', getterFor(probe, read));
  // eslint-disable-next-line ember/no-observers
  addObserver(probe, 'value', null, changed, false);
  registerDestructor(parent, () =>
    removeObserver(probe, 'value', null, changed, false),
  );
  changed();
}

/** A new object each time that state which `cached` has read changes. It does not run `cached` again. */
export function changesTo(cached: Cached<unknown>): Cached<object> {
  const probe = {};
  // This ties the property's tag to that state for good, since the getter is never called again.
  getterFor(probe, () => cached.value).get!.call(probe);
  return new Cached(() => [get(probe, 'value')]);
}
