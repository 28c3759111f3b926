// The `<dialog>` of `<SignInAgain>`.

import { capabilities, setModifierManager } from '@ember/modifier';
import { ignore } from '../core/async.ts';

/** A backdrop would not do: the page shows through it, and can still be searched and printed. */
const HIDE_THE_REST = `
  body, body *:not([data-sign-in-again], [data-sign-in-again] *) {
    visibility: hidden !important;
    transition: none !important;
  }
  [data-sign-in-again] { visibility: visible !important; }
`;

/** Shows `dialog` and nothing else. Gives the function that undoes that. */
function showAlone(dialog: HTMLDialogElement): () => void {
  const focused = document.activeElement as HTMLElement | null;
  // Unlike a `<style>`, this needs no exception in a content security policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(HIDE_THE_REST);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];

  dialog.showModal();
  dialog.addEventListener('cancel', (event) => event.preventDefault());
  // A page cannot stop a second Escape from closing a dialog, so it is opened again.
  dialog.addEventListener('close', () => {
    if (dialog.isConnected) dialog.showModal();
  });

  return () => {
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter(
      (other) => other !== sheet,
    );
    focused?.focus();
  };
}

export const modal = setModifierManager(
  () => ({
    capabilities: capabilities('3.22', { disableAutoTracking: true }),
    createModifier: () => ({ undo: ignore }),
    installModifier(state: { undo(): void }, dialog: Element) {
      state.undo = showAlone(dialog as HTMLDialogElement);
    },
    updateModifier: ignore,
    destroyModifier: (state: { undo(): void }) => state.undo(),
  }),
  {},
);
