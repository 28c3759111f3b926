import { registerDestructor } from '@ember/destroyable';

type Field = HTMLInputElement | HTMLTextAreaElement;

const SEARCH = 'search, [role=search], [role=searchbox]';
const NOT_TEXT = /^(checkbox|color|file|radio|range|search)$/;

/** Knows whether something has been typed on the open page. */
export class TypedText {
  #fields = new Set<HTMLElement>();

  get isThere(): boolean {
    for (const field of this.#fields)
      if (!field.isConnected) this.#fields.delete(field);

    return [...this.#fields].some((field) =>
      isTextField(field) ? field.value : field.textContent.trim(),
    );
  }

  /** Listens until `parent` is destroyed, and calls `onChange` at each edit. FastBoot has no events. */
  start(parent: object, onChange: () => void): void {
    const listen = (type: string, note: (event: Event) => void) => {
      const listener = (event: Event) => {
        note(event);
        onChange();
      };
      // An app may stop an `input` on its way. It may also prevent a `reset`, so that is heard last.
      const isEarly = type === 'input';
      globalThis.addEventListener?.(type, listener, isEarly);
      registerDestructor(parent, () =>
        globalThis.removeEventListener?.(type, listener, isEarly),
      );
    };

    listen('input', (event) => {
      // The path leads into shadow roots, which `target` hides.
      const path = event.composedPath() as HTMLElement[];
      const field = path[0]!;
      const isSearch = path.some((element) => element.matches?.(SEARCH));
      if (!isSearch && (isTextField(field) || field.isContentEditable))
        this.#fields.add(field);
    });
    listen('reset', ({ target, defaultPrevented }) => {
      for (const field of defaultPrevented ? [] : this.#fields)
        if ((field as Field).form === target) this.#fields.delete(field);
    });
  }

  forget(): void {
    this.#fields.clear();
  }
}

function isTextField(element: HTMLElement): element is Field {
  return (
    element.matches?.('input, textarea') &&
    !NOT_TEXT.test((element as Field).type)
  );
}
