'use strict';

// Chooses between TypeScript and JavaScript. ember-cli's `shouldTransformTypeScript` would do it,
// but that looks for a conflict under the .ts name only, and so overwrites a .js file unasked.

const { existsSync } = require('node:fs');
const path = require('node:path');
const { refuse } = require('./refuse');

/** @param {EmberCli.Options} options */
function wantsTypeScript({ typescript, isTypeScriptProject, project }) {
  return (
    typescript ??
    isTypeScriptProject ??
    ('ember-cli-typescript' in project.dependencies() ||
      existsSync(path.join(project.root, 'app', 'app.ts')))
  );
}

/**
 * The blueprint's file in the other language, if the project has it.
 *
 * @param {EmberCli.Instance} blueprint
 * @param {EmberCli.Options} options
 * @param {EmberCli.Locals} locals
 */
function findTwin(blueprint, { project }, { fileMap }) {
  const extension = fileMap.__ext__ === 'ts' ? 'js' : 'ts';
  const file = blueprint
    .files()
    .filter((template) => template.endsWith('.__ext__'))
    .map((template) =>
      blueprint.mapFile(template, {
        fileMap: { ...fileMap, __ext__: extension },
      }),
    )
    .find((file) => existsSync(path.join(project.root, file)));

  return file ? { file, extension } : undefined;
}

/** @type {EmberCli.Blueprint} */
const languageHooks = {
  beforeInstall(options, locals) {
    const twin = findTwin(this, options, locals);
    if (!twin) return;

    // Two files with one module name leave it to the build which of them counts.
    const flag = twin.extension === 'ts' ? '--typescript' : '--no-typescript';
    refuse(
      `${twin.file} already exists. Remove it first, or pass ${flag} to be asked about overwriting it.`,
    );
  },

  beforeUninstall(options, locals) {
    const twin = findTwin(this, options, locals);
    if (twin && options.typescript === undefined) {
      locals.fileMap.__ext__ = twin.extension;
    }
  },
};

module.exports = { languageHooks, wantsTypeScript };
