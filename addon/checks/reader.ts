import type { Check, Reader } from '../core/check.ts';

/** Who waits for an answer in an app. */
export interface AppReader extends Reader {
  /** Set for a live answer, which is asked again whenever what its rule read has changed. */
  readonly isLive?: boolean;
  /** What its remote rules have asked the server about. */
  subjects?: Subject[];
}

export interface Subject {
  type: string;
  id: string | undefined;
  /** As JSON. */
  context: string | undefined;
  /** What the context is by now. Tracked. */
  latest: { value: string | undefined };
}

/** The check's reader. One that has none gets one, which it shares with the checks that asked it. */
export function readerOf(check: Check): AppReader {
  return (check.reader ??= check.parent
    ? readerOf(check.parent)
    : { isUrgent: true, isDropped: false });
}

export function isLive(check: Check | undefined): boolean {
  const reader: AppReader | undefined = check?.reader;
  return !!reader?.isLive;
}
