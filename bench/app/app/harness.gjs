import Application from '@ember/application';
import { renderComponent, renderSettled } from '@ember/renderer';
import { tracked } from '@glimmer/tracking';

/** Shorter rounds are mostly noise. */
const ROUND = 300;

class Table {
  @tracked rows = [];
}

const postsOf = (count, authors = 3) =>
  Array.from({ length: count }, (_, id) => ({ id, authorId: id % authors }));

/** Repeats `step`, which gives the milliseconds that it measured, and returns their mean. */
async function round(step) {
  let total = 0;
  let count = 0;
  while (total < ROUND) {
    total += await step();
    count++;
    // Lets queued work, such as destroying classic abilities, run.
    await new Promise((resolve) => setTimeout(resolve));
  }
  return total / count;
}

async function timed(change) {
  const start = performance.now();
  change();
  await renderSettled();
  return performance.now() - start;
}

/**
 * Sets `window.bench` up for the contender that the URL names. A contender is given the owner and
 * returns `check(post)`, `signIn(user)`, a `Rows` component and perhaps `prepare(user)`. A row shows
 * "y", or else `denied`. Only a post's author may edit it.
 */
export async function start(contenders, modules) {
  const app = class extends Application {
    modules = modules;
  }.create({ autoboot: false });
  await app.boot();
  const owner = app.buildInstance();

  const {
    check,
    signIn,
    prepare,
    Rows,
    denied = 'n',
    ...extras
  } = await contenders[decodeURIComponent(location.hash.slice(1))](owner);
  let user = { id: 0 };
  await signIn(user);
  prepare?.(user);

  const table = new Table();
  const into = document.body.appendChild(document.createElement('div'));
  // Layout would cost every contender the same, and is not what is measured.
  into.hidden = true;
  if (Rows)
    renderComponent(
      <template><Rows @rows={{table.rows}} /></template>,
      { owner, into },
    );

  function verify() {
    const expected = table.rows
      .map((post) => (post.authorId === user.id ? 'y' : denied))
      .join('');
    if (into.textContent.replace(/\s/g, '') !== expected)
      throw new Error('Wrong answers were rendered');
  }

  async function show(rows) {
    const time = await timed(() => (table.rows = rows));
    verify();
    return time;
  }

  async function switchUser() {
    const time = await timed(() => signIn((user = { id: 1 - user.id })));
    verify();
    return time;
  }

  window.bench = {
    ...extras,

    /** Nanoseconds for one check. */
    async check() {
      const posts = postsOf(3000);
      let checks = 0;
      let elapsed = 0;

      await round(() => {
        const start = performance.now();
        let time;
        do {
          for (const post of posts) {
            if (check(post) !== (post.authorId === user.id))
              throw new Error('Wrong answer');
          }
          checks += posts.length;
          time = performance.now() - start;
        } while (time < 30);
        elapsed += time;
        return time;
      });
      return (elapsed / checks) * 1e6;
    },

    /** Milliseconds to render `count` checks. */
    render: (count) =>
      round(async () => {
        const time = await show(postsOf(count));
        await show([]);
        return time;
      }),

    /** Milliseconds to update `count` checks for another user, who wrote one post in `authors`. */
    async update(count, authors) {
      await show(postsOf(count, authors));
      const time = await round(switchUser);
      await show([]);
      return time;
    },

    /** Renders, updates and tears down, and keeps weak references to what should then be garbage. */
    async churn(rounds, count) {
      window.garbage ??= [];
      for (let i = 0; i < rounds; i++) {
        await show(postsOf(count));
        window.garbage.push(
          new WeakRef(table.rows[0]),
          new WeakRef(table.rows.at(-1)),
          new WeakRef(user),
        );
        await switchUser();
        await show([]);
        await new Promise((resolve) => setTimeout(resolve));
      }
    },

    retained: () =>
      window.garbage.filter((reference) => reference.deref()).length,
  };
}
