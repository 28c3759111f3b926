// Keeps the page that someone lost at a sign-out, for this tab, across reloads.

import type { Session } from './simple-auth.ts';

/** A page to return to after signing in. With an owner, this is the stored format. */
export interface Bookmark {
  url?: string;
  /** Who lost the page. With none, a guest asked for it, and it is for whoever signs in. */
  owner?: { key?: string };
}

/** Stores `bookmark`, or else nothing, and gives the one that it replaces. */
export function swapLostPage(
  session: Session | undefined,
  bookmark?: Bookmark,
): Bookmark | undefined {
  const prefix = session?.redirectTargetKey;
  if (!prefix) return undefined;

  // There may be no storage, no room in it, or no JSON.
  try {
    const key = `${prefix}-lost`;
    const text = sessionStorage.getItem(key);
    if (bookmark) sessionStorage.setItem(key, JSON.stringify(bookmark));
    else sessionStorage.removeItem(key);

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
