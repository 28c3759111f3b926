// An app with as many routes and fields as the URL says, and ten times as many inputs in its form.

import Application from '@ember/application';
import { renderSettled } from '@ember/renderer';
import Route from '@ember/routing/route';
import EmberRouter from '@ember/routing/router';
import { Ability, authorize, CanService, SignInAgain } from 'ember-abilities';
import { SimpleAuthSession } from '../simple-auth';

const size = Number(location.hash.slice(1));
const names = Array.from({ length: size }, (_, i) => `name${i}`);
const inputs = Array.from({ length: size * 10 }, (_, i) => i);
const post = Object.fromEntries(names.map((name) => [name, name]));
const readable = names.slice(size / 2);

class PostAbility extends Ability {
  get canRead() {
    return this.user?.id === 0;
  }

  fieldsToRead = readable;
}

@authorize('read post')
class GuardedRoute extends Route {}

const modules = {
  './router': class extends EmberRouter {
    location = 'none';
  }.map(function () {
    for (const name of [...names, 'login', 'form', 'open0', 'open1'])
      this.route(name);
  }),
  './abilities/post': PostAbility,
  './services/can': CanService,
  './services/session': SimpleAuthSession,
  './templates/application': <template>
    {{outlet}}
    <SignInAgain aria-label="Sign in again">Sign in</SignInAgain>
  </template>,
  './templates/form': <template>
    {{#each inputs}}<input aria-label="Text" />{{/each}}
  </template>,
  ...Object.fromEntries(
    [...names, 'form'].map((name) => [`./routes/${name}`, GuardedRoute]),
  ),
};

/** The mean microseconds of `step`, which says whether it got the right answer. */
async function timed(step) {
  const start = performance.now();
  let count = 0;
  while (performance.now() - start < 200) {
    for (const end = count * 1.5 + 1; count < end; count++) {
      let isRight = step(count);
      if (isRight instanceof Promise) isRight = await isRight;
      if (!isRight) throw new Error('Wrong answer');
    }
  }
  return ((performance.now() - start) / count) * 1000;
}

async function start() {
  const app = class extends Application {
    modules = modules;
  }.create({ autoboot: false });
  const owner = await app.visit('/');
  const [can, router, session] = ['can', 'router', 'session'].map((name) =>
    owner.lookup(`service:${name}`),
  );
  session.handleAuthentication = () => {};
  const signIn = async () => {
    await session.authenticate('given', { sub: 'user' });
    await can.ready();
  };
  await session.setup();
  await signIn();

  const enter = async (name) => {
    await router.transitionTo(name);
    await renderSettled();
    return router.currentRouteName === name;
  };
  const dialogBecomes = async (isOpen) => {
    while (Boolean(document.querySelector('dialog[open]')) !== isOpen)
      await new Promise((resolve) => setTimeout(resolve));
  };
  const field = names.at(-1);

  window.bench = {
    'a plain check': () => timed(() => can.can('read post', post)),
    'a check about a field': () =>
      timed(() => can.can('read post', post, { field })),
    permittedFields: () =>
      timed(() => can.permittedFields('read post', post).length === size / 2),
    pick: () => timed(() => can.pick('read post', post)[field] === field),
    canVisit: () => timed((i) => can.canVisit(names[i % size])),
    'a transition with no guard': async () => {
      await enter('index');
      return timed((i) => enter(`open${i % 2}`));
    },
    'a transition with a guard': async () => {
      await enter('index');
      return timed((i) => enter(names[i % 2]));
    },
    async 'SignInAgain opens and closes'() {
      await enter('form');
      const input = document.querySelector('input');
      input.value = 'A draft';
      input.dispatchEvent(new InputEvent('input', { bubbles: true }));

      const time = await timed(async () => {
        await session.expire();
        await dialogBecomes(true);
        await signIn();
        await dialogBecomes(false);
        return input.isConnected;
      });
      await enter('index');
      return time;
    },
  };
}

start();
