import type { AskedGrant, Check } from '../core/check.ts';
import type { FieldList } from '../core/types.ts';

/** In development: what a rule did on its way to an answer. */
export interface Trace {
  /** If the app's grants have places, `found` has the names that counted in the place. */
  grants: (AskedGrant & { found?: string[] })[];
  checks: Check[];
  /** The ids that it passed to `isUser`. */
  ids: { id: string | undefined; isUser: boolean }[];
  /** Its `fieldsToX`, if that was read. */
  fields?: { name: string; list: FieldList };
  /** Set if a template asked. */
  isForTemplate?: boolean;
  /** Set if a test has answered for an async rule. */
  isForcedAsync?: boolean;
}

/** An async check and its answer share one. */
export function traceOf(check: Check): Trace {
  return (check.notes ??= { grants: [], checks: [], ids: [] }) as Trace;
}
