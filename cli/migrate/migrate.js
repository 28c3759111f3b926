'use strict';

const { App } = require('../project/app');
const { Refusal, reasonOf } = require('../refusal');
const { isInside, listFiles, readText } = require('../source/files');
const { replaceFile } = require('../source/replace-file');
const { parseScript } = require('../source/syntax');
const { findAsyncRules } = require('./async-rules');
const { applyEdits, assertWritable } = require('./edits');
const { findImports } = require('./imports');
const { findMemberClashes, findNameClashes } = require('./name-clashes');
const {
  assertEmberVersion,
  findDependents,
  inspectManifest,
} = require('./packages');
const { ResolverSetup } = require('./resolver');
const { findStaleTypes } = require('./stale-types');

/**
 * @typedef {{ start: number, end: number, text: string }} Edit
 * @typedef {{ line?: number, message: string }} Remark
 * @typedef {{ edits: Edit[], remarks: Remark[] }} Findings
 * @typedef {Remark & { file: string }} Note Something that needs a person.
 * @typedef {{ file: string, real: string, text: string }} Source
 * @typedef {{ changed: string[], notes: Note[] }} Outcome
 */

const WANTED = /\.[cmg]?[jt]s$|^(package|[jt]sconfig)\.json$/;
// Our own modules keep a file's notes coming after it has been rewritten.
const MENTION = /ember-can|ember-abilities(\/(?!test-support)|"\s*:)/;

/**
 * @param {EmberCli.Project} project
 * @param {boolean} dryRun
 * @returns {Outcome}
 */
function migrate(project, dryRun) {
  if (parseInt(process.versions.node) < 18) {
    throw new Refusal(
      `the migration needs Node 18 or later, and is running on ${process.versions.node}. No file was changed.`,
    );
  }
  assertEmberVersion(project);

  const app = new App(project.root);
  const { sources, notes } = readSources(app.root);
  const resolver = new ResolverSetup(app, sources);
  notes.push(
    ...resolver.notes,
    ...findAsyncRules(app),
    ...findNameClashes(app),
    ...findMemberClashes(app),
    ...findDependents(project),
  );

  const changed = [];
  for (const source of sources) {
    const { file, real, text } = source;
    if (!MENTION.test(text) && !resolver.places.has(source)) continue;
    try {
      const { edits, remarks } = file.endsWith('.json')
        ? inspectManifest(source, project)
        : inspectScript(source);
      edits.push(...resolver.editsFor(source));
      notes.push(...remarks.map((remark) => ({ file, ...remark })));
      if (edits.length === 0) continue;

      assertWritable(real);
      if (!dryRun) replaceFile(real, applyEdits(text, edits));
      changed.push(file);
    } catch (error) {
      notes.push({ file, message: `Left as it was: ${reasonOf(error)}` });
    }
  }

  notes.sort(
    (a, b) =>
      a.file.localeCompare(b.file, 'en') || (a.line ?? 0) - (b.line ?? 0),
  );
  return { changed, notes };
}

/**
 * The project's own scripts and manifests. What a link leads to inside it is found under its own name.
 *
 * @param {string} root
 */
function readSources(root) {
  const { files, failures } = listFiles(root, WANTED);
  /** @type {Source[]} */
  const sources = [];
  /** @type {Note[]} */
  const notes = failures
    .filter(({ link }) => !link)
    .map(({ file, reason }) => ({ file, message: `Not searched: ${reason}` }));
  /** @type {Set<string>} */
  const links = new Set();

  for (const { file, real, link } of files) {
    if (link && isInside(root, real)) continue;
    try {
      // A byte order mark is kept, as the text is written back.
      const text = readText(real, { ignoreBOM: true, fatal: !link });
      if (!link) sources.push({ file, real, text });
      else if (/['"`]ember-can['"`/]/.test(text)) links.add(link);
    } catch (error) {
      notes.push({ file, message: `Left as it was: ${reasonOf(error)}` });
    }
  }

  for (const file of links) {
    const message =
      'A link out of the project, to code that uses ember-can, which was not followed.';
    notes.push({ file, message });
  }
  return { sources, notes };
}

/**
 * @param {Source} source
 * @returns {Findings}
 */
function inspectScript({ file, text }) {
  const { tree } = parseScript(file, text);
  const { edits, remarks } = findImports(tree);
  return { edits, remarks: [...remarks, ...findStaleTypes(tree)] };
}

module.exports = { migrate };
