// A list of grants is an array or a `Set` of names, or one name. Anything else holds none.

import { Cached, readField } from '../ember/platform.ts';
import { store } from './store.ts';
import type { GrantKind } from './types.ts';

const SHORT_LIST = 64;
const LONGEST_CACHED = 100;
const STAR = 42;
const wildcards = new Map<string, string[]>();
const indexes = new WeakMap<unknown[], Cached<Map<unknown, number>>>();

/** The lists that a user has of their own. Only a session has scopes. */
export function ownListsOf(user: unknown, kind: GrantKind): unknown[] {
  if (kind === 'scopes') return [];
  const list = readField(user, kind);
  return kind === 'roles' ? [list, readField(user, 'role')] : [list];
}

export function coversAny(
  lists: unknown[],
  kind: GrantKind,
  name: unknown,
): boolean {
  for (const list of lists) if (covers(list, kind, name)) return true;
  return false;
}

export function namesIn(lists: unknown[]): string[] {
  return [...new Set(lists.flatMap(itemsIn).filter(isName))];
}

/** What one list of grants holds, whatever its shape. */
export function itemsIn(list: unknown): unknown[] {
  return Array.isArray(list) || list instanceof Set
    ? [...(list as unknown[])]
    : [list];
}

/** Whether a list has `name` or, for a permission, a wildcard that covers it. */
function covers(list: unknown, kind: GrantKind, name: unknown): boolean {
  if (!list || !isName(name)) return false;
  if (includes(list, name)) return true;
  if (kind !== 'permissions') return false;

  const isShort = Array.isArray(list) && list.length <= SHORT_LIST;
  if (isShort && !list.some(isWildcard)) return false;
  for (const wildcard of wildcards.get(name) ?? wildcardsFor(name)) {
    if (includes(list, wildcard)) return true;
  }
  return false;
}

function isWildcard(name: unknown): boolean {
  return typeof name === 'string' && name.charCodeAt(name.length - 1) === STAR;
}

/** `posts:drafts:edit` → `*`, `posts:*` and `posts:drafts:*` */
function wildcardsFor(name: string): string[] {
  const ends = [...name.slice(0, -1).matchAll(/[:.]/g)];
  const prefixes = ends.map(({ index }) => name.slice(0, index + 1));
  const all = ['', ...prefixes].map((start) => `${start}*`);
  // A rule may build a name from a request, and a long one has many long wildcards.
  return name.length > LONGEST_CACHED ? all : store(wildcards, name, all);
}

function isName(name: unknown): name is string {
  return typeof name === 'string' && name !== '';
}

function includes(list: unknown, name: string): boolean {
  if (!Array.isArray(list)) {
    return list instanceof Set ? list.has(name) : list === name;
  }
  const { length } = list;
  if (length <= SHORT_LIST) return list.includes(name);

  // The list may have been edited since it was indexed, so a name that the index has is checked in the list.
  const positions = indexOf(list).value;
  const position = positions.get(name);
  if (positions.get(list) === length) {
    if (position === undefined) return false;
    if (list[position] === name) return true;
  }
  indexes.delete(list);
  return list.includes(name);
}

/** A map from each name to its position. The list's length is stored too, under the list as key, to show when items have been added or removed. */
function indexOf(list: unknown[]): Cached<Map<unknown, number>> {
  let index = indexes.get(list);
  if (!index) {
    index = new Cached(() =>
      new Map(Array.from(list, (item, i) => [item, i])).set(list, list.length),
    );
    indexes.set(list, index);
    // Nothing tells of an edit to a plain array, so its index lasts for one task.
    setTimeout(() => indexes.delete(list));
  }
  return index;
}
