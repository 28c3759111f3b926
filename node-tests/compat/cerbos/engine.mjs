import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import net from 'node:net';
import { eventually } from '../time.mjs';

/** @import { Project } from '../project.mjs' */

/**
 * Writes a policy of one rule, which a running Cerbos picks up in a moment.
 * @param {Project} project
 * @param {string} resource
 * @param {object} rule
 */
export function writePolicy(project, resource, rule) {
  project.merge(`policies/${resource}.json`, {
    apiVersion: 'api.cerbos.dev/v1',
    resourcePolicy: {
      resource,
      version: 'default',
      rules: [{ effect: 'EFFECT_ALLOW', ...rule }],
    },
  });
}

/**
 * Runs the Cerbos that the app installed while `use` runs, which gets its origin.
 * @param {Project} project
 * @param {(origin: string) => Promise<void>} use
 */
export async function runCerbos(project, use) {
  const [http, grpc] = await freeAddresses(2);
  // By default it listens on every interface, and reports its use to its makers.
  project.merge('cerbos.json', {
    server: { httpListenAddr: http, grpcListenAddr: grpc },
    telemetry: { disabled: true },
    storage: {
      driver: 'disk',
      disk: { directory: project.path('policies'), watchForChanges: true },
    },
  });

  // Not the package's wrapper, so that a signal reaches the server itself.
  const program = createRequire(project.path('package.json')).resolve(
    `@cerbos/cerbos-${process.platform}-${process.arch}`,
  );
  const logFile = project.path('cerbos.log');
  const log = fs.openSync(logFile, 'w');
  const child = spawn(program, ['server', '--config', 'cerbos.json'], {
    cwd: project.folder,
    env: { ...process.env, CERBOS_NO_TELEMETRY: '1' },
    stdio: ['ignore', log, log],
  });
  const exit = once(child, 'exit');

  try {
    await eventually(async () => {
      const health = await fetch(`http://${http}/_cerbos/health`).catch(
        () => undefined,
      );
      assert.ok(health?.ok, fs.readFileSync(logFile, 'utf8'));
    });
    await use(`http://${http}`);
  } finally {
    child.kill();
    fs.closeSync(log);
    await exit;
  }
}

/**
 * Cerbos has to be told its ports.
 * @param {number} count
 */
async function freeAddresses(count) {
  const servers = Array.from({ length: count }, () =>
    net.createServer().listen(0, '127.0.0.1'),
  );
  await Promise.all(servers.map((server) => once(server, 'listening')));

  return Promise.all(
    servers.map(async (server) => {
      const { port } = /** @type {net.AddressInfo} */ (server.address());
      await once(server.close(), 'close');
      return `127.0.0.1:${port}`;
    }),
  );
}
