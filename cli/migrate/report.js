'use strict';

const {
  findRoutesOff,
  howToTurnRoutesOff,
} = require('../project/build-config');
const { inflectorFor, missingPeerSteps } = require('../project/peer');

/**
 * @param {EmberCli.Project} project
 * @param {import('./migrate').Outcome} outcome
 * @param {boolean} dryRun
 */
function report(project, { changed, notes }, dryRun) {
  // One that is installed is now listed.
  const steps = inflectorFor(project).version ? [] : missingPeerSteps(project);
  if ('ember-can' in project.dependencies()) {
    steps.push(
      'Remove ember-can from package.json and install again: both addons claim the same names.',
    );
  }
  if (!findRoutesOff(project.root)) {
    steps.push(
      `If you will use no route guards, ship less code: ${howToTurnRoutesOff(project.root)}`,
    );
  }
  steps.push(
    'Run your tests.',
    'Check your ability strings: npx ember-abilities check',
  );

  const count = `${changed.length} ${changed.length === 1 ? 'file' : 'files'}`;
  const sections = [
    changed.length > 0
      ? section(`${dryRun ? 'Would rewrite' : 'Rewrote'} ${count}:`, changed)
      : 'Nothing to rewrite.',
    notes.length > 0
      ? section('Needs a person:', notes.map(describe))
      : 'Found nothing that needs a person.',
    section(
      'Next:',
      dryRun ? ['Run this again without --dry-run.', ...steps] : steps,
    ),
  ];
  return `\n${sections.join('\n\n')}`;
}

/**
 * @param {string} title
 * @param {string[]} items
 */
function section(title, items) {
  return [title, ...items.map((item) => `  - ${item}`)].join('\n');
}

/** @param {import('./migrate').Note} note */
function describe({ file, line, message }) {
  return `${line ? `${file}:${line}` : file}: ${message}`;
}

module.exports = { report };
