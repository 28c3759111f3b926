import { registerDestructor } from '@ember/destroyable';
import { dependentKeyCompat } from '@ember/object/compat';
import { addObserver, removeObserver } from '@ember/object/observers';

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

  Object.defineProperty(
    probe,
    'value',
    dependentKeyCompat(probe, 'value', { get: read, configurable: true }),
  );
  // eslint-disable-next-line ember/no-observers
  addObserver(probe, 'value', null, changed, false);
  registerDestructor(parent, () =>
    removeObserver(probe, 'value', null, changed, false),
  );
  changed();
}
