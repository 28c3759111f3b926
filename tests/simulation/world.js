import { History } from './app/location';
import { Clock, nextTask } from './clock';
import { Errors } from './errors';
import { EVENTS, IN_DIALOG } from './events';
import { Oracle } from './oracle/index';
import { installProvider } from './provider';
import { Server } from './server';
import { Tab } from './tab';
import { isAsGood, isHarmless, sightOf } from './twin';

/** Rule runs, requests and transitions for one event, past which the app is surely in a loop. */
const MOST_WORK = 1500;
/** How many tasks with nothing to do make a rest. */
const QUIET_TASKS = 3;

/** Plays one story. Gives its first fault, if any, and what happened. */
export async function play({ app, events, ignored = [] }) {
  const world = await playIn(new World(app, ignored), events);
  const { oracle, lines } = world;

  if (app.hasTwin && !oracle.fault) {
    // The twin's own oracle is told to ignore every fault.
    const twin = new World({ ...app, isUnguarded: true, typesFirst: false }, [
      '',
    ]);
    await playIn(twin, world.played.slice(1));
    for (const [i, sight] of world.sights.entries()) {
      const detail = `After event ${i}, ${JSON.stringify(sight)}. With no guards, ${JSON.stringify(twin.sights[i])}.`;
      oracle.demand(
        'No harm',
        isAsGood(sight, twin.sights[i]),
        'the twin differs',
        detail,
      );
    }
  }
  return { fault: oracle.fault, demands: oracle.demands, lines };
}

async function playIn(world, events) {
  const restore = [
    world.clock.install(),
    world.errors.install(),
    installProvider(world),
  ];
  document.body.append(world.root);
  try {
    await world.play(events);
  } finally {
    await world.close();
    world.root.remove();
    restore.forEach((undo) => undo());
    for (const key of Object.keys(sessionStorage))
      if (key.startsWith('simulation')) sessionStorage.removeItem(key);
  }
  return world;
}

/** All that outlives a reload of the page, and the order in which things happen. */
class World {
  clock = new Clock();
  errors = new Errors(
    (error) => this.#uncaught(error),
    (text) => this.trace(`console: ${text}`),
  );
  history = new History();
  root = document.createElement('div');
  /** The stored session. */
  data;
  tab;
  /** Set when the app has asked the browser for a new page. */
  nextPage = false;
  /** What happened. Those with `isDetail` are for a trace. */
  lines = [];
  /** The events that were possible, and what the person saw at each rest. */
  played = [];
  sights = [];

  #work = 0;

  constructor(app, ignored) {
    this.app = app;
    this.server = new Server(app);
    this.oracle = new Oracle(app, this.server, ignored);
  }

  async play(events) {
    const { app, oracle } = this;
    if (app.startAs) this.data = this.server.issue(app.startAs);
    const opening = { type: 'open', url: app.startAt, pace: app.startPace };

    const typing = app.typesFirst
      ? [{ type: 'type', keys: 1, pace: 'rest' }]
      : [];

    for (const event of [opening, ...typing, ...events]) {
      const { isPossible, tell, play } = EVENTS[event.type];
      if (isPossible && !isPossible(this, event)) continue;
      if (this.screen.dialog && !IN_DIALOG.includes(event.type)) continue;
      if (app.hasTwin && event !== opening && !isHarmless(this, event))
        continue;
      this.played.push(event);

      const isLast = event === events.at(-1);
      const pace = isLast || app.hasTwin ? 'rest' : event.pace;
      const overlap = pace === 'rest' ? '' : ` (then ${pace} replies, no rest)`;
      this.lines.push({ text: tell(this, event) + overlap });
      this.allowWork();

      await this.#attempt(() => play(this, event));
      await this.tick();
      if (pace === 'rest') await this.#rest();
      else for (let i = 0; i < pace; i++) await this.step();
      if (oracle.fault) return;
    }
    if (!oracle.isRested) await this.#rest();
  }

  /** What a person sees. */
  get screen() {
    const main = this.root.querySelector('main');
    const page = main?.dataset.page;
    return {
      hasShell: !!this.root.querySelector('nav'),
      dialog: this.root.querySelector('dialog'),
      page,
      text: main?.textContent.trim(),
      owner: main?.dataset.owner,
      doc: page === 'doc' ? this.tab.doc : undefined,
      forms: [...this.root.querySelectorAll('input')],
      rows: [...this.root.querySelectorAll('[data-row]')].map(({ dataset }) =>
        Number(dataset.row),
      ),
      allRows: this.tab?.rows,
      url: this.history.url,
      denial: this.tab?.lastDenial,
      historyIndex: this.history.index,
    };
  }

  async load() {
    await this.close();
    this.oracle.pageLoads();
    this.tab = new Tab(this);
    await this.tab.open();
  }

  async close() {
    if (!this.tab) return;
    this.tab.close();
    await nextTask();
    await this.errors.flush();
    this.server.queue = [];
    this.server.hanging &&= [];
    this.nextPage = false;
    this.clock.clear();
    this.root.replaceChildren();
  }

  send(request, answer) {
    this.server.accept(request, answer);
    this.trace(`→ ${nameOf(request)}`);
    this.oracle.sent(request);
  }

  /** Each event, and each key, may cause some. */
  allowWork() {
    this.#work = 0;
    this.oracle.allowRequests();
  }

  spend() {
    if (++this.#work > MOST_WORK) this.oracle.fail('Rest', 'a loop');
    return this.#work <= MOST_WORK && !this.oracle.fault;
  }

  trace(text) {
    if (!this.oracle.fault) this.lines.push({ text, isDetail: true });
  }

  async tick() {
    await nextTask();
    this.oracle.glance();
    if (this.nextPage) {
      await this.load();
      await nextTask();
    }
  }

  /** Lets time pass, in which no reply arrives. */
  async wait(milliseconds = 0) {
    await this.tick();
    const end = Date.now() + milliseconds;
    while (Date.now() < end && (await this.#fire(end - Date.now())));
    this.clock.pass(Math.max(0, end - Date.now()));
  }

  /** Runs the timers that are due, and lets one reply arrive. Says whether there was any of that. */
  async step() {
    let isBusy = false;
    while (await this.#fire(1)) isBusy = true;
    if (this.oracle.fault) return false;
    if (this.server.queue.length === 0) return (await this.#fire()) || isBusy;

    this.clock.pass(20);
    await this.#attempt(() => this.#deliver(this.server.next()));
    await this.tick();
    return true;
  }

  #uncaught(error) {
    // A real page that is closing runs no more code.
    if (!this.tab?.isClosed) this.oracle.uncaught(error);
  }

  async #attempt(work) {
    try {
      return await work();
    } catch (error) {
      this.#uncaught(error);
    }
  }

  async #fire(within) {
    const hasFired = await this.#attempt(() => this.clock.fire(within));
    if (hasFired) await this.tick();
    return hasFired && this.spend();
  }

  #deliver(request) {
    const { app, server, tab } = this;
    const { error, value, person, kind } = request;
    const result = error?.status ?? (kind === 'model' ? 'ok' : value);
    this.trace(`← ${nameOf(request)}: ${JSON.stringify(result) ?? 'ok'}`);
    this.oracle.arrived(request);
    if (error) return request.reject(error);

    const isSignedIn = person && person === tab.person && !tab.isSigningIn;
    if (app.renews === true && isSignedIn)
      tab.session.renew(server.issue(person, this.data));
    request.resolve(value);
  }

  /** Goes on until no reply and no timer is left. */
  async drain() {
    for (let quiet = 0; quiet < QUIET_TASKS && !this.oracle.fault; quiet++) {
      if (await this.step()) quiet = -1;
      else await this.tick();
    }
    await this.errors.flush();
  }

  async #rest() {
    await this.drain();
    if (this.oracle.fault) return;

    const { screen } = this;
    const forms = screen.forms.map(
      ({ dataset, value }) => dataset.form + (value && `="${value}"`),
    );
    this.lines.push({
      text: `  at rest: ${screen.url} shows ${screen.page ?? 'nothing'}${screen.page === 'error' ? ` (${screen.text})` : ''}${screen.dialog ? ', behind the dialog' : ''}${screen.owner ? ` of ${screen.owner}` : ''}; forms: ${forms.join(', ') || 'none'}`,
    });
    if (this.tab.isInTransition)
      this.oracle.fail('Rest', 'a transition never ends');
    this.sights.push(sightOf(screen));
    this.oracle.atRest(screen);
    this.clock.pass(2000);
  }
}

function nameOf({ kind, rule, name, person }) {
  return name ?? `${rule ? `${rule} ` : ''}${kind} for ${person ?? 'a guest'}`;
}
