// What the server was asked about, and whether that still holds.

import { readField } from '../ember/read.ts';
import type { Check } from '../core/check.ts';
import type { AppReader, Subject } from './reader.ts';

function subjectsOf(check: Check | undefined): Subject[] {
  const reader: AppReader | undefined = check?.reader;
  return reader?.subjects ?? [];
}

/** Whether the server was asked in a context, such as a workspace, that no longer holds. Tracked. */
export function hasLostContext(check: Check | undefined): boolean {
  try {
    return subjectsOf(check).some(
      ({ context, latest }) => context !== latest.value,
    );
  } catch {
    // Asking again reports it.
    return true;
  }
}

/** Whether `next` asks the server about something that `last` did not. A new record may gain an id. */
export function hasOtherSubject(last: Check, next: Check): boolean {
  const known = subjectsOf(last);
  const isKnown = ({ type, id }: Subject) =>
    known.some((old) => old.type === type && (old.id ?? id) === id);
  return (
    hasLostContext(last) ||
    (known.length > 0 && !subjectsOf(next).every(isKnown))
  );
}

/** For a model whose key is not `id`: the policy's `idOf`, once a rule has asked about it. */
export const idReaders = new WeakMap<object, (model: unknown) => unknown>();

/** The id of `model`, read as that of `known` was. */
export function idLike(known: unknown, model: unknown): unknown {
  return readField(model, 'id') ?? idReaders.get(known as object)?.(model);
}
