'use strict';

/** @typedef {ReturnType<typeof import('./check').check>} Outcome */

/** @param {Outcome} outcome */
function findingLines({ findings }) {
  return findings.map(
    ({ file, line, column, severity, message, kind }) =>
      `${file}:${line}:${column} ${severity} ${message} (${kind})`,
  );
}

/**
 * The files that were skipped, then one line about the whole.
 *
 * @param {Outcome} outcome
 */
function closingLines({
  findings,
  skipped,
  files,
  checked,
  unseen,
  isServiceCustom,
}) {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const why = isServiceCustom
    ? ", as the app's own service may read strings its own way"
    : '';
  const summary = [
    `${count(errors, 'error')}, ${count(findings.length - errors, 'warning')}.`,
    `Checked ${count(checked, 'string')} in ${count(files, 'file')}.`,
    unseen > 0 && `Could not check ${count(unseen, 'string')}${why}.`,
    skipped.length > 0 && `Skipped ${count(skipped.length, 'file')}.`,
  ];
  return [
    ...skipped.map(({ file, reason }) => `${file}: skipped: ${reason}`),
    summary.filter(Boolean).join(' '),
  ];
}

/**
 * @param {number} number
 * @param {string} noun
 */
function count(number, noun) {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}

module.exports = { closingLines, findingLines };
