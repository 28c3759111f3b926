import Application from '@ember/application';
import { renderComponent, renderSettled } from '@ember/renderer';
import { tracked } from '@glimmer/tracking';
import { can, CanService } from 'ember-abilities';
import { AuthZenService, RemoteAbility } from 'ember-abilities/remote';
import { Session } from '../contender';

class PostAbility extends RemoteAbility {
  canEdit() {
    return this.ask('edit');
  }

  canDelete() {
    return this.ask('delete');
  }

  canShare() {
    return this.ask('share');
  }
}

let inFlight = 0;
/** While set, each request waits here for its turn to go on. */
let held;

class Policy extends AuthZenService {
  async decide(...args) {
    inFlight++;
    try {
      const answers = await super.decide(...args);
      if (held) await new Promise((resolve) => held.push(resolve));
      return answers;
    } finally {
      inFlight--;
    }
  }
}

class Table {
  @tracked rows = [];
}

const table = new Table();
const into = document.body.appendChild(document.createElement('div'));
into.hidden = true;

const Rows = <template>
  {{#each table.rows as |post|}}
    {{if (can "edit post" post) "y" "n"}}
    {{if (can "delete post" post) "y" "n"}}
    {{if (can "share post" post) "y" "n"}}
  {{/each}}
</template>;

/** Milliseconds until every row shows the server's answers. */
async function show(rows) {
  const start = performance.now();
  table.rows = rows;
  await renderSettled();
  do await new Promise((resolve) => setTimeout(resolve));
  while (inFlight);
  await renderSettled();
  const time = performance.now() - start;

  const expected = rows.map(({ id }) => ['ynn', 'nyn', 'nny'][id % 3]);
  if (into.textContent.replace(/\s/g, '') !== expected.join(''))
    throw new Error('Wrong answers were rendered');
  return time;
}

async function start() {
  const app = class extends Application {
    modules = {
      './services/can': CanService,
      './services/policy': Policy,
      './services/session': Session,
    };
  }.create({ autoboot: false });
  await app.boot();
  const owner = app.buildInstance();
  owner.register('ability:post', PostAbility);
  owner.lookup('service:session').currentUser = { id: 0 };
  renderComponent(Rows, { owner, into });

  const garbage = [];
  let firstId = 0;

  window.bench = {
    /** Shows and removes `count` rows: new ones, or copies of the last if `isAgain`. */
    async list(count, isAgain) {
      if (!isAgain) firstId += 100_000;
      const rows = Array.from({ length: count }, (_, i) => ({
        id: firstId + i,
      }));
      garbage.push(new WeakRef(rows[0]), new WeakRef(rows.at(-1)));

      const time = await show(rows);
      await show([]);
      return time;
    },

    /** Round trips until a guard is answered. As in an app, the last page shows until then. */
    async leave(count) {
      const task = () => new Promise((resolve) => setTimeout(resolve));
      const untilHeld = async () => {
        do await task();
        while (held.length < inFlight);
      };
      held = [];
      table.rows = Array.from({ length: count }, (_, id) => ({ id }));
      await renderSettled();
      await untilHeld();

      let isAnswered = false;
      const transition = { abort() {} };
      owner
        .lookup('service:can')
        .guard(transition, 'edit post', { model: { id: count * 3 } })
        .then(() => (isAnswered = true));

      let trips = 0;
      for (await untilHeld(); !isAnswered && trips < 100; trips++) {
        for (const resolve of held.splice(0)) resolve();
        await untilHeld();
      }
      return trips;
    },

    retained: () => garbage.filter((reference) => reference.deref()).length,
  };
}

start();
