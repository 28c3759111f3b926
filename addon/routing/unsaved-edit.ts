import { readField } from '../ember/read.ts';

/** The stock `hasUnsavedEdit`: the flags of WarpDrive's models and of ember-changeset. */
export function hasDirtyFlag(model: unknown): boolean {
  return ['hasDirtyAttributes', 'isDirty'].some(
    (key) => readField(model, key) === true,
  );
}
