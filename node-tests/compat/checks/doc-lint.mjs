// Lints the code blocks of every page with the settings and packages of an app.
// To repeat it in a kept app: node node-tests/compat/checks/doc-lint.mjs <folder>/consumer-guide

import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { blocksOf, pages } from '../../docs/blocks.mjs';
import { compilerProblems, Examples } from '../../docs/examples.mjs';

/** @import { Block } from '../../docs/blocks.mjs' */
/** @import { Problem } from '../../docs/examples.mjs' */

/**
 * Resolves to a `page:line: message` for each problem.
 * @param {string} app
 * @param {Block[]} [blocks]
 */
export async function lintBlocks(app, blocks = pages.flatMap(blocksOf)) {
  // Beside the app's settings, but not its code, whose declarations would bind the examples.
  const folder = fs.realpathSync(
    fs.mkdtempSync(path.join(os.tmpdir(), 'ember-abilities-docs-')),
  );
  try {
    for (const entry of fs.readdirSync(app, { withFileTypes: true })) {
      if (entry.isFile())
        fs.cpSync(path.join(app, entry.name), path.join(folder, entry.name));
    }
    const modules = path.resolve(app, 'node_modules');
    fs.symlinkSync(modules, path.join(folder, 'node_modules'));

    const examples = new Examples(
      folder,
      blocks.filter(({ language }) => !['sh', 'text'].includes(language)),
    );
    const problems = [
      ...(await eslint(folder)),
      ...(await templateLint(folder)),
      ...(await prettier(folder)),
    ];
    for (const files of examples.projects(/\.g?ts$/))
      problems.push(...(await compile(folder, files)));
    return examples.describe(problems);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/**
 * @param {string} folder
 * @returns {Promise<Problem[]>}
 */
async function eslint(folder) {
  /** @type {import('eslint').ESLint.LintResult[]} */
  const results = JSON.parse(await findings(folder, 'eslint . --format json'));
  return results.flatMap(({ filePath, messages }) =>
    messages.map(({ line, message, ruleId, fatal }) => ({
      file: filePath,
      line: fatal ? undefined : line,
      message: `${message} (${ruleId ?? 'eslint'})`,
    })),
  );
}

/**
 * @param {string} folder
 * @returns {Promise<Problem[]>}
 */
async function templateLint(folder) {
  const output = await findings(folder, 'ember-template-lint . --format json');
  /** @type {Record<string, { line?: number, message: string, rule?: string }[]>} */
  const results = JSON.parse(output.trim() || '{}');
  return Object.entries(results).flatMap(([file, messages]) =>
    messages.map(({ line, message, rule }) => ({
      file,
      line,
      message: `${message} (${rule ?? 'ember-template-lint'})`,
    })),
  );
}

/**
 * @param {string} folder
 * @returns {Promise<Problem[]>}
 */
async function prettier(folder) {
  const output = await findings(folder, 'prettier . --list-different');
  return output
    .split('\n')
    .filter(Boolean)
    .map((file) => ({
      file,
      message: 'The app formats this block differently (prettier)',
    }));
}

/**
 * @param {string} folder
 * @param {string[]} include
 */
async function compile(folder, include) {
  const config = JSON.stringify({ extends: './tsconfig.json', include });
  fs.writeFileSync(path.join(folder, 'tsconfig.part.json'), config);
  const command = 'ember-tsc --project tsconfig.part.json --pretty false';
  return compilerProblems(await findings(folder, command));
}

/**
 * Resolves to what a tool found. One that fails for any other reason must not look like a pass.
 * @param {string} cwd
 * @param {string} command
 */
async function findings(cwd, command) {
  const [name, ...args] = command.split(' ');
  const child = spawn(path.join(cwd, 'node_modules/.bin', name), args, { cwd });
  const [stdout, stderr, status] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    new Promise((resolve, reject) =>
      child.on('close', resolve).on('error', reject),
    ),
  ]);
  if (status !== 0 && !stdout.trim())
    throw new Error(`${command} failed:\n${stderr}`);
  return stdout;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const problems = await lintBlocks(process.argv[2]);
  console.log([...problems, `${problems.length} problems`].join('\n'));
  process.exitCode = problems.length > 0 ? 1 : 0;
}
