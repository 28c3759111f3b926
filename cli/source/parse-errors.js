'use strict';

// The parsers put the cause of an error below its first line, or beside its message.

const { reasonOf } = require('../refusal');

/**
 * For an error of Handlebars or of Glimmer.
 *
 * @param {unknown} error
 * @param {number} linesAbove Of the file, before the template starts.
 */
function explainTemplateError(error, linesAbove) {
  const { message = '', hash, location, lineNumber } = Object(error);
  const line =
    hash?.loc?.last_line ?? location?.startPosition.line ?? lineNumber;
  const [, excerpt] = message.split('\n');

  let cause = reasonOf(error).replace(/\.?: *$| - \d+:\d+$/, '');
  if (hash?.token === 'EOF') {
    cause = 'Unexpected end of the template: a block or a {{ is left open';
  } else if (hash) cause = `Unexpected text in \`${excerpt}\``;
  return new Error(line ? `${cause} (line ${line + linesAbove})` : cause);
}

/**
 * For an error of content-tag.
 *
 * @param {unknown} error
 */
function explainTagError(error) {
  const [, cause] = /× (.+)/.exec(Object(error).source_code) ?? [];
  const [, line] = /:(\d+):\d+:/.exec(reasonOf(error)) ?? [];
  return cause && line
    ? new Error(`Parse Error: ${cause} (line ${line})`)
    : error;
}

module.exports = { explainTagError, explainTemplateError };
