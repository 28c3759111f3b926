// The parts of ember-cli's blueprint API that ours use. ember-cli ships no types.

declare namespace EmberCli {
  interface Manifest {
    name?: string;
    dependencies?: Record<string, string>;
    devDependencies?: Record<string, string>;
    optionalDependencies?: Record<string, string>;
    peerDependencies?: Record<string, string>;
  }

  interface Addon {
    root: string;
    pkg: Manifest;
    addons?: Addon[];
  }

  interface Project extends Addon {
    config(): { podModulePrefix?: string };
    /** Both `dependencies` and `devDependencies`. */
    dependencies(): Record<string, string>;
  }

  interface Options {
    /** The command's words: the blueprint, the name, and any that follow. */
    args: string[];
    entity: { name: string };
    project: Project;
    ui: { writeLine(line: string): void };
    /** The command's own options, which it reads again after the blueprint has run. */
    taskOptions: { lintFix?: boolean };
    dryRun?: boolean;
    pod?: boolean;
    /** The folder given to `--in`, as an absolute path. */
    in?: string | null;
    /** From `--typescript` or `--no-typescript`. */
    typescript?: boolean;
    /** From `.ember-cli`. */
    isTypeScriptProject?: boolean;
  }

  interface TokenOptions {
    dasherizedModuleName: string;
    pod?: boolean;
    podPath: string;
    in?: string | null;
    inAddon: boolean;
    inDummy?: boolean;
    locals: Record<string, unknown>;
  }

  interface Locals {
    fileMap: Record<string, string>;
  }

  /** `this` in a hook. */
  interface Instance {
    files(): string[];
    mapFile(file: string, locals: Locals): string;
  }

  interface Blueprint {
    description?: string;
    anonymousOptions?: string[];
    normalizeEntityName?(name: string | undefined): string | void;
    locals?(options: Options): object;
    fileMapTokens?(): Record<string, (options: TokenOptions) => unknown>;
    beforeInstall?(this: Instance, options: Options, locals: Locals): void;
    afterInstall?(this: Instance, options: Options): void;
    beforeUninstall?(this: Instance, options: Options, locals: Locals): void;
  }
}
