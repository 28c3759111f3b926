// A list of grants is an array or a `Set` of names, or one name. `null` and `undefined` hold none.

import { Cached, DEV } from '../ember/platform.ts';
import { attempt, ignore } from './async.ts';
import { describe, fail } from './errors.ts';
import type { GrantKind } from './types.ts';

type List = readonly unknown[] | ReadonlySet<unknown>;

/** What makes a long list quick to search. Making it also checks that each grant is text. */
interface Index {
  size: number;
  /** Where each name stands in an array. A `Set` needs none. */
  positions: Map<string, number>;
  longestWildcard: number;
}

const SHORT_LIST = 32;
const STAR = 42;

/** The long lists of this task. Nothing tells of an edit to a plain array, so no index lasts longer. */
let indexes: WeakMap<List, Cached<Index> | 'seen once'> | undefined;

/** Whether any list has `name` or, for a permission, a wildcard that covers it. */
export function coversAny(
  lists: unknown[],
  kind: GrantKind,
  name: string,
): boolean {
  let isCovered = false;
  // All of them, so that a bad grant is an error whatever is asked.
  for (const list of lists)
    if (list != null && covers(asList(list), kind, name)) isCovered = true;
  return isCovered && name !== '';
}

export function namesIn(lists: unknown[], kind: GrantKind): string[] {
  const names = new Set<string>();
  for (const list of lists)
    for (const grant of asList(list ?? [])) names.add(nameOf(grant, kind));
  names.delete('');
  return [...names];
}

function asList(list: unknown): List {
  return Array.isArray(list) || list instanceof Set ? list : [list];
}

function sizeOf(list: List): number {
  return Array.isArray(list) ? list.length : (list as Set<unknown>).size;
}

function covers(list: List, kind: GrantKind, name: string): boolean {
  const index = sizeOf(list) > SHORT_LIST && indexOf(list, kind);
  return (
    (index ? lookUp(list, index, kind, name) : undefined) ??
    scan(Array.isArray(list) ? list : [...list], kind, name)
  );
}

function scan(list: unknown[], kind: GrantKind, name: string): boolean {
  const hasWildcards = kind === 'permissions';
  let isCovered = false;
  for (let i = 0; i < list.length; i++) {
    const grant = nameOf(list[i], kind);
    isCovered ||=
      grant === name || (hasWildcards && isWildcardFor(grant, name));
  }
  return isCovered;
}

/** Skipping such a grant would make `!this.hasRole('banned')` allow. */
function nameOf(grant: unknown, kind: GrantKind): string {
  return typeof grant === 'string' ? grant : refuseGrant(grant, kind);
}

function refuseGrant(grant: unknown, kind: GrantKind): never {
  // Nothing waits for a promise of grants, so its rejection would go unhandled.
  void attempt(() => grant, ignore);
  fail(
    `${kind} must be text, but one is ${describe(grant)}. Return their names from grantsOf, which cannot be async.${DEV ? ' It is a method of the can service in an app, and an option of createAuthorizer() on a server.' : ''}`,
  );
}

/** `*`, `posts:*` and `posts.*` cover each longer name that starts as they do. */
function isWildcardFor(grant: string, name: string): boolean {
  const end = grant.length - 1;
  return (
    grant.charCodeAt(end) === STAR &&
    mayHaveStarAt(end, name) &&
    name.startsWith(grant.slice(0, end))
  );
}

/** Whether a wildcard for `name` may have its `*` at `at`. */
function mayHaveStarAt(at: number, name: string): boolean {
  return at < name.length && (at === 0 || ':.'.includes(name[at - 1]!));
}

/** What the index says, or `undefined` if the list turns out to have been edited. */
function lookUp(
  list: List,
  { positions, longestWildcard }: Index,
  kind: GrantKind,
  name: string,
): boolean | undefined {
  const has = (grant: string) => {
    if (list instanceof Set) return list.has(grant);
    const position = positions.get(grant);
    if (position === undefined) return false;
    if ((list as unknown[])[position] === grant) return true;
    indexes!.delete(list);
  };

  let found = has(name);
  if (kind !== 'permissions') return found;
  for (let at = 0; found === false && at < longestWildcard; at++)
    if (mayHaveStarAt(at, name)) found = has(`${name.slice(0, at)}*`);
  return found;
}

/**
 * The first long list of a task gets an index at once. Any other gets one when it is seen again,
 * because a `grantsOf` may build a new list for each check.
 */
function indexOf(list: List, kind: GrantKind): Index | undefined {
  let cached = indexes ? indexes.get(list) : ('seen once' as const);
  if (!indexes) {
    indexes = new WeakMap();
    setTimeout(() => (indexes = undefined));
  }

  if (!cached) return void indexes.set(list, 'seen once');
  if (cached === 'seen once' || cached.value.size !== sizeOf(list))
    indexes.set(list, (cached = new Cached(() => buildIndex(list, kind))));
  return cached.value;
}

function buildIndex(list: List, kind: GrantKind): Index {
  const index: Index = { size: 0, positions: new Map(), longestWildcard: 0 };
  for (const item of list) {
    const grant = nameOf(item, kind);
    if (Array.isArray(list)) index.positions.set(grant, index.size);
    if (grant.endsWith('*') && grant.length > index.longestWildcard)
      index.longestWildcard = grant.length;
    index.size++;
  }
  return index;
}
