// What stands between a browser and a policy engine, which believes whatever it is told.

import express from 'express';
import { users } from '../server.mjs';

/**
 * @typedef {object} Evaluation
 * @property {{ id: string }} subject
 * @property {{ name: string }} action
 * @property {{ type: string, id: string }} resource
 */

const PATH = '/access/v1/evaluations';
const OWNERS = ['ada', 'bob', 'cy'];
const NOT_YOURS = {
  decision: false,
  context: { error: { status: 403, message: 'Ask about yourself' } },
};

/**
 * @param {string} engine The origin of Cerbos.
 * @param {string[]} log Gets the user and the size of each batch.
 */
export function createBackend(engine, log) {
  return express.Router().post(PATH, express.json(), async (request, reply) => {
    // The consumer apps' token is the user's name.
    const id = request.get('Authorization')?.replace('Bearer ', '') ?? '';
    if (!Object.hasOwn(users, id)) return void reply.sendStatus(401);

    /** @type {Evaluation[]} */
    const asked = request.body.evaluations;
    log.push(`${id} ${asked.length}`);
    const answers = await evaluate(engine, id, asked);
    reply.json({
      // The caller's answer must not pass for someone else's.
      evaluations: answers.map((answer, i) =>
        asked[i].subject.id === id ? answer : NOT_YOURS,
      ),
    });
  });
}

/**
 * Asks the engine. Of the browser's words, only the action and the resource's name get there.
 * @param {string} engine
 * @param {string} id The user.
 * @param {Omit<Evaluation, 'subject'>[]} asked
 * @returns {Promise<{ decision: boolean }[]>}
 */
export async function evaluate(engine, id, asked) {
  const { roles = [] } = /** @type {{ roles?: string[] }} */ (users[id]);
  const response = await fetch(engine + PATH, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({
      subject: {
        type: 'user',
        id,
        properties: { 'cerbos.roles': ['user', ...roles] },
      },
      // Cerbos refuses an empty context.
      context: { 'cerbos.requestId': crypto.randomUUID() },
      evaluations: asked.map(({ action, resource }) => ({
        action: { name: action.name },
        resource: {
          type: resource.type,
          id: resource.id,
          properties: { owner: OWNERS[Number(resource.id) % 3] ?? '' },
        },
      })),
    }),
  });
  if (!response.ok) throw new Error(`Cerbos: ${await response.text()}`);

  const { evaluations } = /** @type {any} */ (await response.json());
  return evaluations;
}
