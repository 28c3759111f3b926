import Application from '@ember/application';
import EmberRouter from '@ember/routing/router';
import { setContext } from '@ember/test-helpers';
import { Ability, CanService } from 'ember-abilities';
// eslint-disable-next-line ember/no-test-support-import -- it is what this page measures
import { accessTable } from 'ember-abilities/test-support';
import { Session } from '../contender';

const ABILITIES = 20;
const RULES = 10;
/** With the guest, they make ten columns. */
const USERS = 9;

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const named = (count, prefix, make) =>
  Object.fromEntries(times(count, (i) => [prefix + i, make(i)]));

function abilityClass() {
  const Class = class extends Ability {};
  for (let i = 0; i < RULES; i++) {
    Object.defineProperty(Class.prototype, `canEdit${i}`, {
      get() {
        return Boolean(this.user) && this.model.authorId === this.user.id;
      },
    });
  }
  return Class;
}

async function start() {
  const app = class extends Application {
    modules = {
      './router': class extends EmberRouter {
        location = 'none';
      },
      './services/can': CanService,
      './services/abilities': CanService,
      './services/session': Session,
      ...named(ABILITIES, './abilities/post', abilityClass),
    };
  }.create({ autoboot: false });
  await app.boot();
  const owner = app.buildInstance();
  setContext({ owner });

  window.bench = {
    /** Milliseconds for a table of that many cells. */
    async table(cells) {
      const count = cells / ABILITIES / RULES / (USERS + 1);
      const posts = named(count, 'post', (i) => ({ authorId: i % USERS }));
      const options = {
        users: named(USERS, 'user', (id) => ({ id })),
        models: named(ABILITIES, 'post', () => posts),
      };

      const start = performance.now();
      const { rules } = await accessTable(options);
      const time = performance.now() - start;

      // Each post has one author among the users.
      const answers = rules.flatMap((row) => Object.values(row.answers));
      const countOf = (answer) => answers.filter((it) => it === answer).length;
      if (countOf('yes') !== cells / 10 || countOf('no') !== cells * 0.9)
        throw new Error('Wrong answers');
      return time;
    },

    /** Milliseconds for that many checks of one rule, as the mean of enough runs to time. */
    checks(count) {
      const can = owner.lookup('service:can');
      const posts = times(count, (i) => ({ authorId: i % USERS }));
      owner.lookup('service:session').currentUser = { id: 0 };

      const start = performance.now();
      let runs = 0;
      for (; performance.now() - start < 300; runs++) {
        for (const post of posts) {
          if (can.can('edit0 post0', post) !== (post.authorId === 0))
            throw new Error('Wrong answer');
        }
      }
      return (performance.now() - start) / runs;
    },
  };
}

start();
