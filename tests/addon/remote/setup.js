import { findAll, waitUntil } from '@ember/test-helpers';
import config from 'dummy/config/environment';
import { setupRenderingApp } from 'dummy/tests/helpers/app';
import { deferred } from 'dummy/tests/helpers/async';
import { dataFor, RoutelessSession } from 'dummy/tests/helpers/session';
import { PolicyService } from 'ember-abilities/remote';
import RecipePolicy from './recipes/authzen';
import RecipeAbility from './recipes/post';

/** The recipe, less its context. */
class AuthZenPolicy extends RecipePolicy {
  contextFor() {}
}

export const ADA = { id: 'ada' };
export const BOB = { id: 'bob' };

export class PostAbility extends RecipeAbility {
  canChangeField() {
    return this.ask(`change-${this.field}`);
  }

  /** Passes the `args` attribute on. */
  canAsk() {
    return this.ask(...this.args);
  }
}

export const postsUpTo = (count) =>
  Array.from({ length: count }, (_, i) => ({ id: i + 1 }));

export const sessionOf = (user, token = 1) =>
  dataFor(user, { access_token: `${user.id}-${token}` });

/** One word for a decision. */
export function wordFor({ allowed, isPending, isRefreshing, error }) {
  if (error) return allowed ? 'failed, yet allowed' : 'failed';
  if (isPending) return allowed ? 'pending, yet allowed' : 'pending';
  return (allowed ? 'yes' : 'no') + (isRefreshing ? '?' : '');
}

export const shown = () =>
  findAll('li')
    .map((item) => item.textContent.trim())
    .join(' ');

/** For when `settled()` would wait for a reply that the test holds. */
export const untilShown = (words) =>
  waitUntil(() => shown() === words, {
    timeout: 10_000,
    timeoutMessage: `"${words}" was never shown`,
  });

/** A policy service with no HTTP. Its calls wait for the test, unless that sets `answer`. */
export class HandPolicy extends PolicyService {
  calls = [];

  decide(questions, { signal }) {
    const call = { questions, signal, ...deferred() };
    this.calls.push(call);
    return this.answer ? this.answer(questions) : call.promise;
  }
}

/** An app in which Ada is signed in. */
export function setupRemote(hooks, Policy, files) {
  setupRenderingApp(hooks, {
    'abilities/post': PostAbility,
    'services/policy': Policy,
    'services/session': RoutelessSession,
    ...files,
  });

  hooks.beforeEach(async function () {
    this.policy = this.owner.lookup('service:policy');
    await this.session.setup();
    await this.session.signIn(sessionOf(ADA));
    await this.can.ready();
  });
}

/** Points the app's policy service at server/scripted-policy.js, which `this.server` directs. */
export function setupServer(hooks) {
  hooks.beforeEach(async function () {
    await fetch(`${config.apiRoot}/reset`, { method: 'POST' });
    this.server = server;
    this.url = await server.script({});
    this.owner.register('service:policy', AuthZenPolicy);
    this.policy = this.owner.lookup('service:policy');
    this.policy.url = this.url;
  });
}

export function setupRemoteOverHttp(hooks) {
  setupRemote(hooks, AuthZenPolicy);
  setupServer(hooks);
}

const server = {
  script: (script) => send('PUT', 'script', script),
  /** Every request so far, once there are at least `count` and no more than `open` are open. */
  exchanges: (until = {}) => send('POST', 'exchanges', until),
  release: (index) => send('POST', 'release', { index }),

  /** For each request, its token and the ids that it asked about. */
  async asked(until) {
    return (await this.exchanges(until)).map(
      ({ token, evaluations, isOpen }) =>
        `${token?.replace('Bearer ', '')}: ${evaluations.map(({ resource }) => resource.id)}${isOpen ? ', open' : ''}`,
    );
  },
};

async function send(method, path, body) {
  const response = await fetch(`${config.apiRoot}/policy/${path}`, {
    method,
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(body),
  });
  return response.json();
}
