// Keeps events from disabled elements. One set of listeners serves them all, so a long list costs nothing.

/** Browsers act on a click, but menus and custom buttons may act on any of these. */
const STOPPED = [
  'keydown',
  'keypress',
  'keyup',
  'mousedown',
  'pointerdown',
  'touchstart',
  'contextmenu',
];
const CANCELLED = [
  'click',
  'auxclick',
  'dblclick',
  'beforeinput',
  'paste',
  'cut',
  'submit',
  'dragstart',
  'dragenter',
  'dragover',
  'drop',
];
/** An element around the disabled one needs these, to end a drag that began elsewhere. */
const RELEASES = ['pointerup', 'mouseup', 'touchend'];

/** Controls that a key or a press changes, with no click and no `beforeinput`. */
const STEPPED =
  'select, option, [type=range], [type=number], [type^=date], [type=month], [type=week], [type=time]';

const blocked = new WeakSet<EventTarget>();
const roots = new WeakSet<EventTarget>();

export function blockEvents(element: Element): void {
  blocked.add(element);

  // The window does not see into a closed shadow root.
  const node = element.getRootNode();
  const root =
    (node as ShadowRoot).mode === 'closed'
      ? node
      : element.ownerDocument.defaultView;
  if (!root || roots.has(root)) return;

  roots.add(root);
  for (const type of [...STOPPED, ...CANCELLED, ...RELEASES])
    root.addEventListener(type, intercept, true);
}

export function unblockEvents(element: Element): void {
  blocked.delete(element);
}

function intercept(event: Event): void {
  const { key, type, dataTransfer } = event as KeyboardEvent & DragEvent;
  // A dialog's handlers need these two, to keep the focus inside it and to close it.
  if (key === 'Tab' || key === 'Escape') return;

  const path = event.composedPath();
  const index = path.findLastIndex((target) => blocked.has(target));
  if (index < 0) return;
  const parent = path[index + 1]!;

  if (RELEASES.includes(type)) {
    event.stopImmediatePropagation();
    const Copy = event.constructor as typeof Event;
    parent.dispatchEvent(new Copy(type, event));
    return;
  }

  if (hasEffect(event, path[0] as Element)) event.preventDefault();
  if (type === 'dragover' && dataTransfer) dataTransfer.dropEffect = 'none';

  // It is stopped at the last moment, as a toolbar or an open menu may listen for it on its way down.
  const stop = (each: Event) => {
    if (each === event) event.stopImmediatePropagation();
  };
  if (parent === event.currentTarget) stop(event);
  else parent.addEventListener(type, stop, { capture: true, once: true });
}

/** The browser must still focus the element at a mousedown, and scroll at an arrow key or a swipe. */
function hasEffect(event: Event, target: Element): boolean {
  const { key, type } = event as KeyboardEvent;
  if (type === 'contextmenu') return !!target.closest('a[href]');
  if (type === 'touchstart') return false;
  return (
    CANCELLED.includes(type) ||
    key === 'Enter' ||
    key === ' ' ||
    // Such a control may be inside a disabled <div>, which has no attribute to lock it.
    (target.matches(STEPPED) && !blocked.has(target))
  );
}
