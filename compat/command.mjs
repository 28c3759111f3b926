import { execFile } from 'node:child_process';

const TEN_MINUTES = 600_000;

// `npm run` describes the addon's package in these, which would mislead an app's own npm.
const NPM_RUN_VARIABLE =
  /^npm_(package_|lifecycle_|config_(local_prefix|user_agent)$)/;

/**
 * Runs a command, and resolves to all that it printed. A failure includes that too.
 * @param {string} cwd
 * @param {string[]} command
 * @param {Record<string, string>} [variables]
 * @returns {Promise<string>}
 */
export function run(cwd, [file, ...args], variables) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !NPM_RUN_VARIABLE.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited),
    CI: 'true',
    NO_COLOR: '1',
    ...variables,
  };

  return new Promise((resolve, reject) => {
    const options = { cwd, env, timeout: TEN_MINUTES, maxBuffer: 2 ** 26 };
    const child = execFile(file, args, options, (error, stdout, stderr) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`));
      else resolve(stdout + stderr);
    });
    // A prompt must not wait for an answer.
    child.stdin?.end();
  });
}
