'use strict';

const { serviceDoubt } = require('./doubts');

/** @typedef {ReturnType<typeof import('./check').check>} Outcome */

/** @param {Outcome} outcome */
function findingLines({ findings }) {
  return findings.map(
    ({ file, line, column, severity, message, kind }) =>
      `${file}:${line}:${column} ${severity} ${message} (${kind})`,
  );
}

/**
 * What was not checked, then one line about the whole.
 *
 * @param {Outcome} outcome
 */
function closingLines(outcome) {
  const { findings, doubts, skipped, unchecked, files, checked } = outcome;
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const cause = outcome.customService
    ? ", as the app's own service may read strings its own way"
    : '';
  const packages = unchecked.map(({ name, why }) => `${name} (${why})`);
  const summary = [
    `${count(errors, 'error')}, ${count(findings.length - errors, 'warning')}.`,
    `Checked ${count(checked, 'string')} in ${count(files, 'file')}.`,
    doubts.length > 0 &&
      `Could not check ${count(doubts.length, 'string')}${cause}.`,
    skipped.length > 0 && `Skipped ${count(skipped.length, 'file')}.`,
    packages.length > 0 &&
      `Did not check the strings of ${packages.join(', ')}.`,
  ];
  return [
    ...doubtLines(outcome),
    ...skipped.map(({ file, reason }) => `${file}: skipped: ${reason}`),
    summary.filter(Boolean).join(' '),
  ];
}

/**
 * The app's own service puts every string in doubt, so that gets one line.
 *
 * @param {Outcome} outcome
 */
function doubtLines({ doubts, customService }) {
  const shared = customService && serviceDoubt(customService);
  const repeats = new Set(doubts.filter(({ why }) => why === shared).slice(1));
  return doubts
    .filter((doubt) => !repeats.has(doubt))
    .map(({ file, line, column, why }) => {
      const more =
        why === shared && repeats.size > 0 ? ` and ${repeats.size} more` : '';
      return `${file}:${line}:${column}${more}: not checked: ${why.replace(/(?<!\?)$/, '.')}`;
    });
}

/**
 * @param {Outcome} outcome
 * @param {boolean} isStrict
 */
function hasFailed({ findings, doubts, skipped, unchecked }, isStrict) {
  // The strings of someone else's package are not the project's to fix.
  const missing = unchecked.filter(({ why }) => why === 'not found');
  return isStrict
    ? [findings, doubts, skipped, missing].some((list) => list.length > 0)
    : findings.some(({ severity }) => severity === 'error');
}

/**
 * @param {number} number
 * @param {string} noun
 */
function count(number, noun) {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}

module.exports = { closingLines, findingLines, hasFailed };
