import templateOnly from '@ember/component/template-only';
import { importSync, isDevelopingApp, macroCondition } from '@embroider/macros';
import type { TOC } from '@ember/component/template-only';

/** A button that opens a panel of checks, routes and grants. In production it renders nothing. */
export const AbilityInspector = (
  macroCondition(isDevelopingApp())
    ? // Not an `import`, so that leaving the panel out does not depend on a bundler's tree shaking.
      (importSync('./inspector/component.js') as { default: object }).default
    : // With no template, which would put this file's path into the build.
      templateOnly()
) as TOC<{
  Args: {
    /** Starts with the panel open. */
    open?: boolean;
  };
}>;

export default AbilityInspector;
