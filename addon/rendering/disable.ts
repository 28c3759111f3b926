import { guidFor } from '@ember/object/internals';
import { blockEvents, unblockEvents } from './block-events.ts';

const DESCRIBED_BY = 'aria-describedby';
const WATCHED = [
  'aria-disabled',
  DESCRIBED_BY,
  'aria-description',
  'title',
  'type',
  'disabled',
  'readonly',
  'contenteditable',
];
/** The types of <input> that are buttons, or change only at a click. */
const CLICKED = /^(button|checkbox|image|reset|submit)$/;
/** The types of <input> on which `readonly` does nothing. */
const NEVER_READ_ONLY = /^(color|file|radio|range)$/;

/** A hidden element that holds a reason. Elements with the same reason share one. */
interface Note {
  span: HTMLElement;
  text: string;
  users: number;
  siblings: Map<string, Note>;
}

interface Disabled {
  /** One for each modifier that denies the element. */
  denials: { reason: string }[];
  /** For each attribute that we have set, the value that the app gave it. */
  own: Map<string, string | null>;
  note?: Note;
}

const disabled = new WeakMap<Element, Disabled>();
const notes = new WeakMap<Node, Map<string, Note>>();
let observer: MutationObserver | undefined;

/** Disables an element, and leaves it in the tab order if it can. Returns a function that undoes that. */
export function disable(element: Element, reason = ''): () => void {
  // If the template binds one of our attributes too, Ember overwrites it at each change.
  observer ??= new MutationObserver(takeChanges);
  takeChanges(observer.takeRecords());

  const denial = { reason };
  const state: Disabled = disabled.get(element) ?? {
    denials: [],
    own: new Map(),
  };
  state.denials.push(denial);
  disabled.set(element, state);
  mark(element, state);
  blockEvents(element);
  observer.observe(element, { attributeFilter: WATCHED });

  return () => {
    takeChanges(observer!.takeRecords());
    state.denials = state.denials.filter((each) => each !== denial);
    mark(element, state);
    if (state.denials.length > 0) return;

    disabled.delete(element);
    unblockEvents(element);
  };
}

/** Notes the values that the app has set, and puts ours over them again. */
function takeChanges(records: MutationRecord[]): void {
  const changed = new Map<Element, Disabled>();
  for (const { target, attributeName } of records) {
    const state = disabled.get(target as Element);
    state?.own.delete(attributeName!);
    if (state) changed.set(target as Element, state);
  }
  for (const [element, state] of changed) mark(element, state);
}

/** Brings an element's attributes in line with its denials. With none left, it has only its own. */
function mark(element: Element, state: Disabled): void {
  const { denials, own } = state;
  const ownValue = (name: string) =>
    own.has(name) ? own.get(name)! : element.getAttribute(name);
  const wanted = new Map<string, string>();

  if (denials.length > 0) {
    wanted.set('aria-disabled', 'true');
    const lock = lockFor(element);
    if (lock) wanted.set(...lock);
  }

  const reason = [...new Set(denials.map((it) => it.reason))].join(' ').trim();
  const old = state.note;
  const ids = withoutNote(ownValue(DESCRIBED_BY), old);
  if (old) own.set(DESCRIBED_BY, ids || null);
  state.note = reason
    ? useNote(element, ids ? reason : withDescription(element, reason))
    : undefined;
  if (old) releaseNote(old);
  if (state.note) {
    wanted.set('data-disabled-reason', reason);
    wanted.set(DESCRIBED_BY, `${ids} ${state.note.span.id}`.trim());
  }

  for (const [name, value] of own) {
    if (wanted.has(name)) continue;
    own.delete(name);
    if (value === null) element.removeAttribute(name);
    else element.setAttribute(name, value);
  }
  for (const [name, value] of wanted) {
    own.set(name, ownValue(name));
    element.setAttribute(name, value);
  }
  // These changes are ours.
  observer!.takeRecords();
}

/** The attribute that keeps a control's value from changing, where blocking its events would not. */
function lockFor(element: Element): [name: string, value: string] | undefined {
  const { localName, type } = element as HTMLInputElement;
  if (localName === 'input') {
    if (CLICKED.test(type)) return undefined;
    return [NEVER_READ_ONLY.test(type) ? 'disabled' : 'readonly', ''];
  }
  if (localName === 'textarea') return ['readonly', ''];
  if (/^(select|option|optgroup|fieldset)$/.test(localName))
    return ['disabled', ''];
  return element.hasAttribute('contenteditable')
    ? ['contenteditable', 'false']
    : undefined;
}

/** Code that adds an id of its own to the attribute hands ours back with it. */
function withoutNote(ids: string | null, note: Note | undefined): string {
  return (ids?.match(/\S+/g) ?? [])
    .filter((id) => id !== note?.span.id)
    .join(' ');
}

/** aria-describedby hides the element's aria-description or title, so the note repeats that text. */
function withDescription(element: Element, reason: string): string {
  const title = element.getAttribute('title');
  const description =
    element.getAttribute('aria-description') ??
    // On an element with no text or label, a title is the name, which is read already.
    (title && (element.textContent.trim() || element.ariaLabel) && title);
  return description ? `${description} ${reason}` : reason;
}

function useNote(element: Element, text: string): Note {
  // It goes at the end of the document. A new child or sibling would break CSS such as `:last-child`.
  const root = element.getRootNode();
  const holder = root instanceof ShadowRoot ? root : element.ownerDocument.body;
  const siblings = notes.get(holder) ?? new Map<string, Note>();
  notes.set(holder, siblings);

  let note = siblings.get(text);
  if (!note) {
    const span = document.createElement('span');
    Object.assign(span, { id: guidFor(span), hidden: true, textContent: text });
    holder.append(span);
    siblings.set(text, (note = { span, text, users: 0, siblings }));
  }
  note.users++;
  return note;
}

function releaseNote(note: Note): void {
  if (--note.users > 0) return;
  note.span.remove();
  note.siblings.delete(note.text);
}
