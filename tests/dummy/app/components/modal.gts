import type { TOC } from '@ember/component/template-only';
import { uniqueId } from '@ember/helper';
import { modifier } from 'ember-modifier';

interface Signature {
  Args: {
    title: string;
    isOpen: boolean;
    /** Called on Escape. */
    onCancel: () => void;
  };
  Blocks: { default: [] };
}

const showWhile = modifier(
  (dialog: HTMLDialogElement, [isOpen, onCancel]: [boolean, () => void]) => {
    if (!isOpen) return dialog.close();

    dialog.showModal();
    dialog.onclose = onCancel;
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
