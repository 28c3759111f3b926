// Keeps the page that someone lost at a sign-out, for this tab, across reloads.

import { storeOf } from './simple-auth.ts';
import type { Session } from './simple-auth.ts';

/** A page to return to after signing in. With an owner, this is the stored format. */
export interface Bookmark {
  url?: string;
  /** Who lost the page. With none, a guest asked for it, and it is for whoever signs in. */
  owner?: { key?: string };
}

/** Replaces the stored page. With no `bookmark`, it only removes it. */
export function storeLostPage(
  session: Session | undefined,
  bookmark: Bookmark | undefined,
): void {
  const key = storageKeyOf(session);
  if (!key) return;

  try {
    if (bookmark) sessionStorage.setItem(key, JSON.stringify(bookmark));
    else sessionStorage.removeItem(key);
  } catch {
    // There may be no storage, or no room in it. The page is then lost at the next reload.
  }
}

/** Removes the stored page, and returns it if it is well formed. */
export function takeLostPage(
  session: Session | undefined,
): Bookmark | undefined {
  const key = storageKeyOf(session);
  if (!key) return undefined;

  // There may be no storage, or no JSON in it.
  try {
    const text = sessionStorage.getItem(key);
    sessionStorage.removeItem(key);

    const { url, owner } = JSON.parse(text!) as Bookmark;
    const isValid =
      typeof url === 'string' &&
      /^\/(?![/\\])/.test(url) &&
      typeof owner?.key === 'string';
    return isValid ? { url, owner } : undefined;
  } catch {
    return undefined;
  }
}

function storageKeyOf(session: Session | undefined): string | undefined {
  // Not the session's `redirectTargetKey`, which is new in 8.3, and `null` if the app injects a `store`.
  const store = storeOf(session);
  const name = store?.key || store?.cookieName;
  return name ? `${name}-redirectTarget-lost` : undefined;
}
