import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { eventually } from './time.mjs';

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
  const env = environment(variables);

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

/**
 * Runs a development server while `use` runs, which gets the address that the server printed.
 * @param {string} cwd
 * @param {string[]} command
 * @param {(origin: string) => Promise<void>} use
 */
export async function runServer(cwd, [file, ...args], use) {
  // In a process group of its own, because npm does not pass a signal on to the server.
  const child = spawn(file, args, { cwd, env: environment(), detached: true });
  await once(child, 'spawn');

  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (text) => (output += text));

  const stop = () => {
    if (child.pid && child.exitCode === null) process.kill(-child.pid);
  };
  // Ctrl-C does not reach that group.
  const interrupt = () => {
    stop();
    process.exit(130);
  };
  process.once('SIGINT', interrupt);

  try {
    const origin = await eventually(() => {
      const [found] = /http:\/\/localhost:\d+(?=\/)/.exec(output) ?? [];
      if (!found) throw new Error(`The server gave no address.\n${output}`);
      return found;
    });
    await use(String(origin));
  } finally {
    process.off('SIGINT', interrupt);
    stop();
  }
}

/** @param {Record<string, string>} [variables] */
function environment(variables) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !NPM_RUN_VARIABLE.test(name),
  );
  return {
    ...Object.fromEntries(inherited),
    CI: 'true',
    NO_COLOR: '1',
    ...variables,
  };
}
