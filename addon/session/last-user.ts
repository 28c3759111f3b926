import { haveSameUser } from './login.ts';
import { isSameId } from './same-id.ts';
import type { UserKeys } from './login.ts';

/** The last user that this page load has had. It outlasts a sign-out, so it holds only what names them. */
export class LastUser {
  #marks: (UserKeys & { id: unknown }) | undefined;

  /** Notes who is signed in, before and after they load, and tells whether they are surely a different user. */
  isReplacedBy({ userKey, keyFields }: UserKeys, id?: unknown): boolean {
    const last = this.#marks;
    const next = { userKey, keyFields, id };
    const isOther =
      !!last && (haveSameUser(last, next) ?? haveSameId(last.id, id)) === false;
    if (isOther || id != null || (last?.id ?? last?.userKey) == null)
      this.#marks = next;
    return isOther;
  }
}

/** Unset if one is missing, so that there is no telling. */
export function haveSameId(a: unknown, b: unknown): boolean | undefined {
  return a == null || b == null ? undefined : isSameId(a, b);
}
