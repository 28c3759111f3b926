import type { TOC } from '@ember/component/template-only';
import { uniqueId } from '@ember/helper';
import { modifier } from 'ember-modifier';

interface Signature {
  Args: {
    title: string;
    isOpen: boolean;
    /** Called on Escape. Without it, the user cannot close the dialog. */
    onCancel?: () => void;
  };
  Blocks: { default: [] };
}

const showWhile = modifier(
  (dialog: HTMLDialogElement, [isOpen, onCancel]: [boolean, (() => void)?]) => {
    if (!isOpen) return dialog.close();

    dialog.showModal();
    // A page cannot stop a second Escape from closing a dialog, so it is opened again.
    dialog.onclose = onCancel ?? (() => dialog.showModal());
    return () => (dialog.onclose = null);
  },
);

const Modal: TOC<Signature> = <template>
  {{#let (uniqueId) as |id|}}
    <dialog class="card" aria-labelledby={{id}} {{showWhile @isOpen @onCancel}}>
      {{#if @isOpen}}
        <h2 id={{id}}>{{@title}}</h2>
        {{yield}}
      {{/if}}
    </dialog>
  {{/let}}
</template>;

export default Modal;
