// The smaller examples of docs/server.md and docs/testing.md.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { it } from 'node:test';
import { setImmediate as nextTask } from 'node:timers/promises';
import { buildSync } from 'esbuild';
import { createAuthorizer } from 'ember-abilities/server';
import NoteAbility from './clinic/app/abilities/note.js';
import { audit } from './examples/audit.js';
import { checksFor } from './examples/claims.js';
import './examples/patient.test.mjs';

const abilities = { note: NoteAbility };

it('a token with no subject is a guest', async () => {
  const authorizer = createAuthorizer({ abilities });
  const edit = (claims, note) =>
    checksFor(authorizer, claims).authorize('edit note', note);
  await assert.rejects(edit({ role: 'nurse' }, {}), { status: 401 });
  await edit({ role: 'nurse', sub: '1' }, { authorId: 1 });
});

it('the audit log has ids, and only of what was enforced', async (t) => {
  const log = t.mock.method(console, 'log', () => {});
  const authorizer = createAuthorizer({ abilities, onDecision: audit });
  const can = authorizer.for({ id: 1, role: 'nurse' });
  can.can('create note');
  await assert.rejects(
    can.authorizeChanges('create note', { id: 2, text: 'A' }, { authorId: 3 }),
  );
  await nextTask();
  assert.deepEqual(
    log.mock.calls.map(({ arguments: [line] }) => JSON.parse(line)),
    [
      {
        string: 'create note',
        fields: ['authorId'],
        allowed: false,
        userId: 1,
        modelId: 2,
      },
    ],
  );
});

it('a server that is bundled whole runs with no packages', (t) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'bundled-'));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  const outfile = path.join(folder, 'server.cjs');
  buildSync({
    entryPoints: [path.join(import.meta.dirname, 'examples/patient.test.mjs')],
    bundle: true,
    platform: 'node',
    conditions: ['node'],
    outfile,
  });
  const output = execFileSync(process.execPath, [outfile], { env: {} });
  assert.match(String(output), /pass 2/);
});
