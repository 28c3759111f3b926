'use strict';

const fs = require('node:fs');
const { App } = require('../project/app');
const { Refusal } = require('../refusal');

const { WARNINGS, checkFile } = require('./file');
const { parseOnly, sieveFor } = require('./sieve');
const { Uses } = require('./unused');

/** @typedef {{ file: string, line: number, column: number }} Place */

/**
 * @typedef {object} Finding
 * @property {string} kind
 * @property {'error' | 'warning'} severity
 * @property {string} file
 * @property {number} line
 * @property {number} column
 * @property {string} message
 */

/**
 * Checks the app in a folder.
 *
 * @param {string} folder
 * @param {string[]} [servers] The folders of servers that enforce its abilities.
 */
function check(folder, servers = []) {
  for (const each of [folder, ...servers]) {
    if (!fs.existsSync(each) || !fs.statSync(each).isDirectory()) {
      throw new Refusal(`${each} is not a folder.`);
    }
  }
  const app = new App(folder, servers);
  if (servers.length > 0 && app.serverFiles.size === 0) {
    throw new Refusal(`found no scripts of a server in ${servers.join(', ')}.`);
  }
  const { abilities, root } = app;
  if (abilities.length === 0) {
    throw new Refusal(
      `found no abilities in ${root}. Name the folder of one app, which holds its app/abilities. If an addon supplies them, install it first.`,
    );
  }

  if (!app.inflector.hasRules) {
    throw new Refusal(
      'cannot find ember-inflector, a peer dependency, whose rules tell that "posts" means "post". Install it.',
    );
  }

  const mayAsk = sieveFor(app);
  const uses = new Uses();
  /** @type {Finding[]} */
  const findings = [];
  /** @type {Map<string, number[]>} */
  const ignored = new Map();
  const skipped = new Map(
    app.failures.map(({ file, reason }) => [file, reason]),
  );
  /** @type {(Place & { why: string })[]} */
  const doubts = [];
  const counts = { files: 0, checked: 0 };
  // An addon's rules are also asked by the apps that install it.
  let hasReadAll = app.isApp && skipped.size === 0;

  /** @type {(severity: Finding['severity'], file: string, rest: Omit<Finding, 'severity' | 'file'>) => unknown} */
  const report = (severity, file, { kind, line, column, message }) =>
    findings.push({
      kind,
      severity,
      file: app.nameOf(file),
      line,
      column,
      message,
    });

  for (const file of app.sources.keys()) {
    const module = app.read(file);
    const isOwn = app.owns(file);
    const matters = mayAsk(module);
    if (!isOwn && !matters) continue;

    const result = matters
      ? checkFile(app, module, uses)
      : void parseOnly(module);
    if (module.problem) {
      skipped.set(file, module.problem);
      hasReadAll &&= !matters;
    } else if (!app.isInstalled(file)) {
      counts.files++;
      if (!result) continue;
      counts.checked += result.checked;
      if (isOwn) ignored.set(file, result.ignoredLines);
      for (const { line, column, why } of result.doubts)
        doubts.push({ file: app.nameOf(file), line, column, why });
      // This app may never render what a workspace addon asks.
      for (const fault of result.errors) {
        const isError = isOwn && !WARNINGS.includes(fault.kind);
        report(isError ? 'error' : 'warning', file, fault);
      }
    }
  }

  for (const { module, at, message } of hasReadAll
    ? uses.findUnused(abilities)
    : []) {
    const place = module.placeOf(at);
    if (ignored.get(module.file)?.includes(place.line) === false) {
      report('warning', module.file, {
        kind: 'unused-rule',
        message,
        ...place,
      });
    }
  }

  return {
    findings: findings.sort(byPlace),
    doubts: doubts.sort(byPlace),
    skipped: [...skipped].map(([file, reason]) => ({
      file: app.nameOf(file),
      reason,
    })),
    unchecked: [...app.unchecked].map(([name, why]) => ({ name, why })),
    customService: app.viewFrom(root).customService,
    ...counts,
  };
}

/**
 * @param {Place} a
 * @param {Place} b
 */
function byPlace(a, b) {
  return (
    a.file.localeCompare(b.file, 'en') || a.line - b.line || a.column - b.column
  );
}

module.exports = { check };
