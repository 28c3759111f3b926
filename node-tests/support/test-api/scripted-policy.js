'use strict';

const { EventEmitter, once } = require('node:events');
const express = require('express');
const { loopbackOnly } = require('../../../demo-api/loopback-only.js');

/**
 * How requests that arrive from now on are answered.
 * @typedef {object} Script
 * @property {string[]} [grants] What is allowed, as "subject action id".
 * @property {boolean} [isHeld] The reply waits for the test to release it.
 * @property {number} [status]
 * @property {string} [text] In place of the decisions.
 * @property {'drop' | 'drop midway' | 'stall midway'} [fault]
 *
 * @typedef {object} Exchange
 * @property {string | undefined} token
 * @property {any[]} evaluations
 * @property {boolean} isOpen
 * @property {() => void} reply
 */

/** An AuthZEN endpoint for the tests of remote rules, which tell it how to answer or to fail. */
function createScriptedPolicy() {
  const changes = new EventEmitter();
  /** @type {Exchange[]} */
  const exchanges = [];
  /** @type {Script} */
  let script = {};

  return express
    .Router()
    .use(loopbackOnly, express.json())
    .put('/script', ({ body, baseUrl, socket }, response) => {
      script = body;
      // Past testem's proxy, which would hide a dropped or an aborted connection.
      response.json(`http://127.0.0.1:${socket.localPort}${baseUrl}/ask`);
    })
    .post('/exchanges', async ({ body: { count = 0, open } }, response) => {
      const isReached = () =>
        exchanges.length >= count &&
        (open ?? Infinity) >= exchanges.filter(({ isOpen }) => isOpen).length;
      const signal = AbortSignal.timeout(10_000);
      while (!isReached() && !signal.aborted)
        await once(changes, 'change', { signal }).catch(() => {});
      response.json(exchanges);
    })
    .post('/release', ({ body }, response) => {
      exchanges[body.index].reply();
      response.json({});
    })
    .use('/ask', (_request, response, next) => {
      response.set({
        'Access-Control-Allow-Origin': '*',
        'Access-Control-Allow-Headers': 'Authorization, Content-Type',
        // A browser sends a request again if a connection that it reused is dropped.
        Connection: 'close',
      });
      next();
    })
    .post('/ask', ({ body: { evaluations }, headers }, response) => {
      const reply = replyWith.bind(null, script, evaluations, response);
      const token = headers.authorization;
      const exchange = { token, evaluations, isOpen: true, reply };
      exchanges.push(exchange);
      response.on('close', () => {
        exchange.isOpen = false;
        changes.emit('change');
      });
      if (!script.isHeld) reply();
      changes.emit('change');
    });
}

/**
 * @param {Script} script
 * @param {any[]} evaluations
 * @param {import('express').Response} response
 */
function replyWith({ grants, status, text, fault }, evaluations, response) {
  text ??= JSON.stringify({
    evaluations: evaluations.map(({ subject, action, resource }) => {
      const question = `${subject.id} ${action.name} ${resource.id}`;
      return grants?.includes(question)
        ? { decision: true }
        : { decision: false, context: { reason: `No: ${question}` } };
    }),
  });
  response.status(status ?? 200).type('json');

  if (!fault) response.end(text);
  else if (fault === 'drop') response.destroy();
  // All of the decisions, but not the end of the reply.
  else
    response.write(text, () => fault === 'drop midway' && response.destroy());
}

module.exports = { createScriptedPolicy };
