import templateOnly from '@ember/component/template-only';
import { getOwnConfig, importSync, macroCondition } from '@embroider/macros';
import type { TOC } from '@ember/component/template-only';

type Config = { routes?: boolean } | undefined;

/** If the session ends under an unsaved edit, hides the page and shows its block in a dialog, until a user is back. */
const SignInAgain = (
  macroCondition(getOwnConfig<Config>()?.routes !== false)
    ? // Not an `import`, so that leaving it out does not depend on a bundler's tree shaking.
      (importSync('../routing/sign-in-again.js') as { default: object }).default
    : // With no guards, there is no page to keep.
      templateOnly()
) as TOC<{
  Element: HTMLDialogElement;
  Blocks: {
    /** `discard` gives the page up, and lets the sign-out go on. */
    default: [discard: () => void];
  };
}>;

export default SignInAgain;
