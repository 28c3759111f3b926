import { guidFor } from '@ember/object/internals';

const DISABLED = 'aria-disabled';
const DESCRIBED_BY = 'aria-describedby';
const REASON = 'data-disabled-reason';

/** Browsers act on a click, but menus and custom buttons may act on any of these. */
const EVENTS =
  'click auxclick dblclick keydown keypress keyup mousedown mouseup pointerdown pointerup touchstart touchend';

/** Disables an element but leaves it in the tab order. Returns a function that enables it again. */
export function disable(element: Element, reason = ''): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  // Two modifiers may disable one element. If they added the same function, the browser would keep
  // only one copy, and the first to enable the element would remove it for both.
  const listener = (event: Event) => block(event);
  for (const type of EVENTS.split(' '))
    element.addEventListener(type, listener, { capture: true, signal });

  // The reason goes at the end of the document. A new child or sibling would break CSS such as `:last-child`.
  const note = document.createElement('span');
  note.id = guidFor(note);
  note.hidden = true;
  const root = element.getRootNode();
  if (reason) (root instanceof ShadowRoot ? root : document.body).append(note);

  const set = (name: string, value: string) => {
    if (!value) element.removeAttribute(name);
    else if (value !== element.getAttribute(name))
      element.setAttribute(name, value);
  };
  const ids = (): string[] =>
    element.getAttribute(DESCRIBED_BY)?.match(/\S+/g) ?? [];

  const mark = () => {
    set(DISABLED, 'true');
    if (!reason) return;

    set(REASON, reason);
    set(DESCRIBED_BY, [...new Set([...ids(), note.id])].join(' '));
    // aria-describedby hides the element's aria-description or title, so the note repeats that text.
    const oldDescription =
      ids().length === 1 &&
      (element.getAttribute('aria-description') ??
        // On an element with no text or label, a title is the name, which is read already.
        ((element.textContent.trim() || element.ariaLabel) &&
          element.getAttribute('title')));
    note.textContent = oldDescription ? `${oldDescription} ${reason}` : reason;
  };
  mark();

  // If the template binds one of these attributes too, Ember overwrites our part at each change.
  const observer = new MutationObserver(mark);
  observer.observe(element, {
    attributeFilter: [DISABLED, DESCRIBED_BY, 'aria-description', 'title'],
  });

  return () => {
    observer.disconnect();
    listening.abort();
    note.remove();
    set(DISABLED, '');
    set(REASON, '');
    set(
      DESCRIBED_BY,
      ids()
        .filter((id) => id !== note.id)
        .join(' '),
    );
  };
}

function block(event: Event): void {
  const { key, type } = event as KeyboardEvent;
  // A dialog's handlers need these two, to keep the focus inside it and to close it.
  if (key === 'Tab' || key === 'Escape') return;

  event.stopImmediatePropagation();
  // The browser must still focus the element at a mousedown, and scroll at an arrow key or a swipe.
  if (key === 'Enter' || key === ' ' || type.endsWith('click'))
    event.preventDefault();
}
