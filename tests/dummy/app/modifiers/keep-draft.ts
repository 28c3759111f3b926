import { modifier } from 'ember-modifier';
import type DraftsService from 'dummy/services/drafts';

/** Counts a form as a draft from the first input until it leaves the page. */
export default modifier((form: HTMLFormElement, [drafts]: [DraftsService]) => {
  const add = (): void => drafts.add(form);
  form.addEventListener('input', add);

  return () => {
    form.removeEventListener('input', add);
    drafts.delete(form);
  };
});
