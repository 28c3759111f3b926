'use strict';

const path = require('node:path');
const { abilityNameOf, findNameClashes } = require('./ability-names');
const { findAsyncRules } = require('./async-rules');
const { assertWritable, listFiles, readText, replaceFile } = require('./files');
const { findImports } = require('./imports');
const { findDependents, inspectManifest } = require('./packages');
const { findStaleTypes } = require('./stale-types');
const { parseSource } = require('./syntax');

/**
 * @typedef {{ start: number, end: number, text: string }} Edit
 * @typedef {{ line?: number, message: string }} Remark
 * @typedef {{ edits: Edit[], remarks: Remark[] }} Findings
 * @typedef {Remark & { file: string }} Note Something that needs a person.
 * @typedef {{ changed: string[], notes: Note[] }} Outcome
 */

// Our own modules keep a file's notes coming after it has been rewritten.
const MENTION = /ember-can|ember-abilities\/(?!test-support)/;

/**
 * @param {EmberCli.Project} project
 * @param {boolean} dryRun
 * @returns {Outcome}
 */
function migrate(project, dryRun) {
  const { files, notes } = listFiles(project.root);
  const changed = [];

  for (const file of files) {
    const fullPath = path.join(project.root, file);
    try {
      const source = readText(fullPath, MENTION);
      const { edits, remarks } = inspect(file, source);
      notes.push(...remarks.map((remark) => ({ file, ...remark })));
      if (edits.length === 0) continue;

      assertWritable(fullPath);
      if (!dryRun) replaceFile(fullPath, applyEdits(source, edits));
      changed.push(file);
    } catch (error) {
      const [reason] = String(Object(error).message ?? error).split('\n');
      notes.push({ file, message: `Left as it was: ${reason}` });
    }
  }

  notes.push(
    ...findNameClashes(files, project.config().podModulePrefix),
    ...findDependents(project),
  );
  return { changed, notes };
}

/**
 * @param {string} file
 * @param {string} source
 * @returns {Findings}
 */
function inspect(file, source) {
  const mentionsEmberCan = MENTION.test(source);
  if (mentionsEmberCan && file.endsWith('.json')) {
    return inspectManifest(file, source);
  }
  if (!mentionsEmberCan && !abilityNameOf(file)) {
    return { edits: [], remarks: [] };
  }

  const tree = parseSource(file, source);
  const { edits, remarks } = findImports(tree);
  return {
    edits,
    remarks: [...remarks, ...findStaleTypes(tree), ...findAsyncRules(tree)],
  };
}

/**
 * @param {string} source
 * @param {Edit[]} edits
 */
function applyEdits(source, edits) {
  return [...edits]
    .sort((a, b) => b.start - a.start)
    .reduce(
      (result, { start, end, text }) =>
        result.slice(0, start) + text + result.slice(end),
      source,
    );
}

module.exports = { migrate };
