import { get } from '@ember/object';
import type { GrantKind } from './types.ts';

/** Names that somebody holds. Anything but an array or a `Set` holds none. */
export type GrantList = unknown;

const SHORT_LIST = 8;
const indexes = new WeakMap<
  unknown[],
  { length: number; positions: Map<unknown, number> }
>();

/** Reads tracked and classic properties alike, and nothing from a value that is no object. */
export function readFrom(holder: unknown, path: string): unknown {
  return typeof holder === 'object' && holder ? get(holder, path) : undefined;
}

export function grantsOfUser(user: unknown, kind: GrantKind): GrantList[] {
  if (kind === 'scopes') return [];

  const lists = [readField(user, kind)];
  if (kind === 'roles') lists.push([readField(user, 'role')]);
  return lists;
}

function readField(user: unknown, key: string): unknown {
  try {
    return readFrom(user, key);
  } catch (error) {
    // A WarpDrive record throws for a field that its schema lacks.
    if (key in (user as object)) throw error;
    return undefined;
  }
}

export function namesIn(lists: GrantList[]): string[] {
  const all = lists.flatMap((list): unknown[] =>
    Array.isArray(list) || list instanceof Set ? [...(list as unknown[])] : [],
  );
  return [...new Set(all.filter(isName))];
}

export function isGranted(
  lists: GrantList[],
  kind: GrantKind,
  name: unknown,
): boolean {
  if (!isName(name)) return false;

  const holds = (grant: string) => lists.some((list) => includes(list, grant));
  if (holds(name)) return true;
  if (kind !== 'permissions') return false;

  for (let i = 0; i < name.length - 1; i++) {
    const endsSegment = name[i] === ':' || name[i] === '.';
    if (endsSegment && holds(`${name.slice(0, i + 1)}*`)) return true;
  }
  return holds('*');
}

function isName(name: unknown): name is string {
  return typeof name === 'string' && name !== '';
}

function includes(list: GrantList, name: string): boolean {
  if (list instanceof Set) return list.has(name);
  if (!Array.isArray(list)) return false;
  if (list.length <= SHORT_LIST) return list.includes(name);

  let index = indexes.get(list);
  if (index?.length !== list.length) {
    const positions = new Map(list.map((item, i) => [item, i]));
    indexes.set(list, (index = { length: list.length, positions }));
  }

  // The index is only a hint. The list has the last word, so one edited in place cannot grant
  // what it has lost.
  const position = index.positions.get(name);
  if (position === undefined) return false;
  if (list[position] === name) return true;

  indexes.delete(list);
  return list.includes(name);
}
