import { get } from '@ember/object';

/** Reads tracked and classic properties alike, and nothing from a value that is no object. */
export function readFrom(holder: unknown, path: string): unknown {
  return typeof holder === 'object' && holder ? get(holder, path) : undefined;
}

/** The same, for a field that a record may not have. */
export function readField(record: unknown, key: string): unknown {
  try {
    return readFrom(record, key);
  } catch (error) {
    // A WarpDrive record throws for a field that its schema lacks.
    if (key in (record as object)) throw error;
    return undefined;
  }
}

/** What an async relationship stands for now: it is one proxy for life, whose `promise` changes. */
export function unproxy<T>(value: T): T {
  const isProxy =
    typeof value === 'object' && value && 'promise' in value && 'then' in value;
  const promise = isProxy && get(value, 'promise');
  return typeof promise === 'object' && promise ? (promise as T) : value;
}
