/**
 * Prints a Markdown table.
 * @param {string[]} heads
 * @param {string[][]} rows
 */
export function printTable(heads, rows) {
  const widths = heads.map((head, i) =>
    Math.max(head.length, ...rows.map((row) => row[i].length)),
  );
  const lines = [heads, widths.map((width) => '-'.repeat(width)), ...rows].map(
    (row) => `| ${row.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`,
  );
  console.log(`\n${lines.join('\n')}`);
}

/**
 * @param {number} value
 * @returns {string}
 */
export function figure(value) {
  return value.toLocaleString('en', { maximumSignificantDigits: 3 });
}

/**
 * @param {boolean} isMet
 * @returns {string}
 */
export function verdict(isMet) {
  return isMet ? 'met' : 'MISSED';
}
