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
  for (const type of EVENTS.split(' '))
    element.addEventListener(type, block, { capture: true, signal });

  // The text is kept outside the element, whose children and siblings belong to the app's CSS.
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
    // With no aria-describedby of its own, the element was described by one of these.
    const own =
      ids().length === 1 &&
      (element.getAttribute('aria-description') ??
        // On an element with no text or label, a title is the name, which is read already.
        ((element.textContent.trim() || element.ariaLabel) &&
          element.getAttribute('title')));
    note.textContent = own ? `${own} ${reason}` : reason;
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
  // A press and the other keys keep their defaults, such as to move the focus or to scroll.
  if (key === 'Enter' || key === ' ' || type.endsWith('click'))
    event.preventDefault();
}
