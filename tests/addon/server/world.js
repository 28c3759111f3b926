// Turns a world, which is JSON, into abilities and questions. The browser and Node both run this file.

import { Ability } from 'ember-abilities';

const LEAVES = {
  value: (_, value) => value,
  deny: (it, reason) => it.deny(reason, { model: it.model ?? null }),
  throw(_, message) {
    throw new Error(message);
  },
  role: (it, name) => it.hasRole(name),
  scope: (it, name) => it.hasScope(name),
  permission: (it, name) => it.hasPermission(name),
  roleIn: (it, name, place) => it.hasRole(name, { in: place }),
  signedIn: (it) => it.user !== null,
  owns: (it) => it.user !== null && it.model?.ownerId === it.user.id,
  isUser: (it) => it.isUser(it.model?.ownerId),
  attribute: (it, name, value) => it[name] === value,
  allows: (it, string, attributes) => it.allows(string, it.model, attributes),
  allowsAsync: (it, string) => it.allowsAsync(string, it.model),
};

function run(it, [kind, ...parts]) {
  if (kind === 'and' || kind === 'or') {
    const first = run(it, parts[0]);
    const go = (result) =>
      Boolean(result) === (kind === 'or') ? result : run(it, parts[1]);
    return first?.then ? first.then(go) : go(first);
  }
  if (kind === 'later') return Promise.resolve().then(() => run(it, parts[0]));
  return LEAVES[kind](it, ...parts);
}

function classOf({ rules, before, fallback, fields }) {
  class Random extends Ability {}
  if (fields !== undefined) Random.prototype.fieldsToEdit = fields;
  for (const [name, { isGetter, body }] of Object.entries(rules)) {
    Object.defineProperty(Random.prototype, name, {
      [isGetter ? 'get' : 'value']() {
        return run(this, body);
      },
    });
  }
  for (const [name, body] of Object.entries({ before, fallback })) {
    if (!body) continue;
    Random.prototype[name] = function () {
      return run(this, body) || undefined;
    };
  }
  return Random;
}

export function abilitiesOf({ abilities }) {
  return Object.fromEntries(
    Object.entries(abilities).map(([name, each]) => [name, classOf(each)]),
  );
}

export const GRANTS_OF = {
  stock: undefined,
  byPlace: (user, kind, place) => (place?.org === user.org ? user[kind] : []),
  withNoPlace: (user, kind) => user[kind],
  orNothing: (user, kind, place) =>
    place?.org === user.org ? ['author'] : undefined,
};

export function settingsOf({ grantsFrom, grantsOf }) {
  return { grantsFrom, grantsOf: GRANTS_OF[grantsOf] };
}

/** What each method gives or throws, for each question. */
export async function askAll(can, { questions }) {
  const outcomes = [];
  for (const { string, model, attributes } of questions) {
    const models = [model, { ownerId: 1, org: 'a' }];
    const fields = ['title', 'org'];
    const calls = {
      can: [model],
      cannot: [model],
      explain: [model],
      canAsync: [model],
      authorize: [model],
      filter: [models],
      filterAsync: [models],
      permittedFields: [model, fields],
      permittedFieldsAsync: [model, undefined],
      pick: [model],
      pickAsync: [model],
    };
    for (const [method, args] of Object.entries(calls)) {
      const outcome = { string, method };
      try {
        outcome.result = await can[method](string, ...args, attributes);
      } catch (error) {
        const { name, message, reason, details, ability, rule } = error;
        // The lines after the first give advice, which differs.
        const [line] = message.split('\n');
        outcome.error = { name, line, reason, details, ability, rule };
      }
      outcomes.push(outcome);
    }
  }
  return JSON.parse(JSON.stringify(outcomes));
}
