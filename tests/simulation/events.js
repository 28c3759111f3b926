// What can happen in a story. Each event has a `weight`, the `draws` for its fields (the plainest
// value first), whether it `isPossible` just now, a sentence, and what it does and tells the oracle.

import { usesWithCurrentUser } from './app/session';
import { claimsEditor, hasUserKey, tenantOf, userOf } from './server';

export const GUARDED_URLS = [
  ...['/desk', '/desk', '/desk', '/inbox', '/team/member', '/team'],
  ...['/docs/1', '/docs/1', '/docs/new', '/report'],
];
const URLS = [
  ...['/about', '/', '/login', '/login', '/docs/published', '/start'],
  ...['/login/forgot', '/logout/history'],
  ...GUARDED_URLS,
];
const WHERE = ['here', 'in another tab'];

/** All that can happen while the dialog hides the page. */
export const IN_DIALOG = [
  ...['signIn', 'signInElsewhere', 'discard', 'outage', 'online', 'refresh'],
  ...['changeRole', 'reloadPage', 'open'],
];

const ignore = () => {};
const hasRoute = ({ app }, { url }) => app.nested || !/^\/log\w+\//.test(url);
/** At rest, with a user who exists and has loaded. */
const isSettledIn = ({ oracle: { isRested, belief }, server, tab }) =>
  isRested &&
  belief.user.must &&
  !belief.isUserFailing &&
  server.exists(tab.person);
/** A new sign-in gives data that is surely about the same person. */
const isRecognised = ({ app, tab, server }) =>
  usesWithCurrentUser(app) && tab.knowsUser && tab.knowsTenant && server.isUp;
const isSignedIn = ({ tab }) => !!tab.person;
const canClick = ({ screen }) => screen.hasShell;
const hasDoc = ({ screen }) => !!screen.doc;
/** ember-simple-auth ignores other tabs' writes during a sign-in. */
const isIdle = ({ tab }) => !tab.isSigningIn;
const hasToken = (world) =>
  isSignedIn(world) && isIdle(world) && world.app.recipe !== 'account';
/** An app that cannot tell one switch at once has no way to notice one that is undone. */
const maySwitch = (world) => isIdle(world) && !world.oracle.isSwitchingBlind;
const personFor = ({ tab }, user) => `${user}@${tenantOf(tab.person) ?? 'a'}`;

function write({ tab, oracle }, data, where) {
  if (where === 'here') return tab.session.renew(data);
  if (data && !(tab.knowsUser && hasUserKey(data))) oracle.unsureWhoWrote();
  tab.session.hearOtherTab(data);
}

async function open(world, url) {
  world.history.push(url);
  await world.load();
  world.oracle.asksFor(url);
}

export const EVENTS = {
  type: {
    weight: 4,
    draws: { keys: [1, 1, 3, 8, 60], gap: [0, 0, 250] },
    isPossible: ({ screen }) => screen.forms.length > 0,
    tell: (_, { keys, gap }) =>
      `Types ${keys} key(s) in each form${gap ? `, ${gap} ms apart` : ''}.`,
    async play(world, { keys, gap }) {
      const { oracle, screen, tab, app } = world;
      for (const form of screen.forms) {
        form.value += `${tab.person ?? 'guest'};`;
        form.dispatchEvent(new Event('input', { bubbles: true }));
        oracle.typed(form);
      }
      for (let key = 0; screen.doc && key < keys; key++) {
        if (key > 0) await world.wait(gap);
        screen.doc.title += 'x';
        screen.doc.isEdited = true;
        world.allowWork();
        if (app.readsTitle) oracle.docChanges();
      }
    },
  },

  empty: {
    weight: 3,
    isPossible: ({ screen }) => screen.forms.some(({ value }) => value),
    tell: () => 'Empties each form.',
    play({ screen, oracle }) {
      oracle.stirs();
      for (const form of screen.forms) {
        form.value = '';
        form.dispatchEvent(new Event('input', { bubbles: true }));
        oracle.typed(form);
      }
    },
  },

  discard: {
    weight: 3,
    isPossible: ({ screen }) => !!screen.dialog,
    tell: () => 'Discards the text, in the dialog.',
    play({ screen, oracle }) {
      oracle.discards();
      screen.dialog.querySelector('button').click();
    },
  },

  refreshToken: {
    weight: 6,
    draws: { where: ['here', ...WHERE] },
    isPossible: hasToken,
    tell: (_, { where }) => `The token is refreshed ${where}.`,
    play(world, { where }) {
      const withKey = where !== 'here' && usesWithCurrentUser(world.app);
      const data = world.server.issue(world.tab.person, world.data, {
        withKey,
      });
      world.oracle.tokenRefreshes(
        claimsEditor(data) !== claimsEditor(world.data),
      );
      write(world, data, where);
    },
  },

  reloadUser: {
    weight: 3,
    isPossible: isSignedIn,
    tell: () => 'The app reloads the user.',
    play({ tab, oracle }) {
      oracle.userReloads();
      tab.session.reloadUser();
    },
  },

  refresh: {
    weight: 4,
    tell: () => 'The app calls can.refresh().',
    play({ tab, oracle }) {
      oracle.refreshes();
      tab.can.refresh();
    },
  },

  changeRole: {
    weight: 4,
    draws: { user: ['ann', 'ann', 'ann', 'bob'] },
    isPossible: (world, { user }) =>
      world.server.exists(personFor(world, user)),
    tell(world, { user }) {
      const person = personFor(world, user);
      return `On the server, ${person} ${world.server.isEditor(person) ? 'stops being' : 'becomes'} an editor.`;
    },
    play: (world, { user }) =>
      world.server.toggle('demoted', personFor(world, user)),
  },

  deleteUser: {
    weight: 1,
    isPossible: (world) =>
      isSignedIn(world) && world.server.exists(world.tab.person),
    tell: ({ tab }) => `On the server, ${userOf(tab.person)} is deleted.`,
    play: ({ server, tab }) => server.toggle('deleted', userOf(tab.person)),
  },

  outage: {
    weight: 5,
    tell: ({ server }) =>
      `The server ${server.isUp ? 'goes down' : 'is back'}.`,
    play: ({ server }) => (server.isUp = !server.isUp),
  },

  online: {
    weight: 2,
    isPossible: ({ server }) => !server.isUp,
    tell: () => 'The server is back, and the browser fires "online".',
    play({ server, oracle }) {
      server.isUp = true;
      oracle.comesOnline();
      dispatchEvent(new Event('online'));
    },
  },

  signIn: {
    weight: 3,
    draws: { user: ['ann', 'bob'], goesTo: [null, null, '/about'] },
    // The guide's recipe loads a user only when the session was signed out before.
    isPossible: (world) =>
      maySwitch(world) &&
      canClick(world) &&
      !(world.app.recipe === 'current-user' && isSignedIn(world)),
    tell: (world, { user, goesTo }) =>
      `Signs in as ${personFor(world, user)}${goesTo ? `, and the app then goes to ${goesTo}` : ''}.`,
    play(world, { user, goesTo }) {
      const { tab, oracle, app } = world;
      oracle.signsIn();
      tab.session.signIn(personFor(world, user)).then(() => {
        if (!goesTo || tab.isClosed) return;
        // With no user key, the way back waits for the user, and cannot see a transition that goes nowhere.
        const isSeen = tab.knowsUser || world.history.url !== goesTo;
        // Until that user has loaded, the dialog may be keeping the page, and aborts each transition.
        const isHeld = app.dialog && (!tab.knowsUser || !!world.screen.dialog);
        const beatsSignIn = usesWithCurrentUser(app) && isSeen && !isHeld;
        oracle.asksFor(goesTo, { beatsSignIn });
        tab.router.transitionTo(goesTo);
      }, ignore);
    },
  },

  secondFactor: {
    weight: 2,
    isPossible: (world) => isSettledIn(world) && isRecognised(world),
    tell: () => 'Signs in again, as for a second factor.',
    async play(world) {
      world.oracle.stirs();
      world.tab.session.signIn(world.tab.person);
      await world.drain();
      world.oracle.userReloads();
    },
  },

  expire: {
    weight: 2,
    draws: { requests: [1, 2] },
    isPossible: (world) =>
      isSettledIn(world) &&
      isRecognised(world) &&
      world.oracle.isGuarded(world.screen.page),
    tell: (_, { requests }) =>
      `${requests} request(s) get a 401, and the same person signs in again.`,
    async play(world, { requests }) {
      const { oracle, screen } = world;
      const { person } = world.tab;
      const mustKeep = world.app.dialog && oracle.hasEdit;
      const texts = screen.forms.map((form) => [form, form.value]);
      oracle.signsOut();
      for (let i = 0; i < requests; i++) {
        world.tab.session.expire();
        await world.tick();
      }
      await world.drain();
      if (mustKeep) oracle.checkDialog(world.screen, texts);

      world.allowWork();
      oracle.signsIn();
      world.tab.session.signIn(person).then(() => {
        oracle.asksFor(screen.url, { beatsSignIn: true });
      }, ignore);
      await world.drain();
      if (mustKeep) oracle.checkReturn(world.screen, texts);
    },
  },

  hang: {
    weight: 2,
    draws: {
      cause: ['refreshToken', 'reloadUser', 'refresh'],
      then: ['wait', 'sign out'],
    },
    isPossible: (world, { cause }) =>
      isSettledIn(world) &&
      canClick(world) &&
      (cause !== 'refreshToken' || hasToken(world)),
    tell: (world, { cause, then }) =>
      `The server hangs. ${EVENTS[cause].tell(world, { where: 'here' })} They ${then}.`,
    async play(world, { cause, then }) {
      const { oracle, server } = world;
      server.hanging = [];
      EVENTS[cause].play(world, { where: 'here' });
      await world.drain();
      oracle.checkWork();

      if (then === 'sign out') {
        EVENTS.signOut.play(world, { where: 'by a link to /logout' });
        await world.drain();
        oracle.demand(
          'A way out',
          !world.tab.person,
          'still signed in, as the server hangs',
        );
      }
      server.stopHanging();
    },
  },

  feed: {
    weight: 4,
    draws: { changes: [1, 9, 30], spread: [1, 4], gap: [0, 15, 150] },
    isPossible: ({ app }) => app.rows > 0,
    tell: (_, { changes, spread, gap }) =>
      `A feed makes ${changes} change(s) to ${spread} row(s), ${gap} ms apart.`,
    async play(world, { changes, spread, gap }) {
      for (let i = 0; i < changes; i++) {
        const row = world.tab.rows[i % spread];
        // Most changes leave the row a draft, so that its rule makes a request.
        if (i < changes - spread) row.isNew = false;
        else row.state = row.state === 'draft' ? 'published' : 'draft';
        world.oracle.stirs();
        world.allowWork();
        await world.wait(gap);
        if (i % 3 === 2 && world.server.queue.length > 0) await world.step();
      }
    },
  },

  signInElsewhere: {
    weight: 3,
    draws: { user: ['bob', 'bob', 'ann'] },
    isPossible: (world, { user }) =>
      maySwitch(world) &&
      user !== userOf(world.tab.person) &&
      world.server.exists(personFor(world, user)) &&
      !(world.app.recipe === 'current-user' && isSignedIn(world)),
    tell: (world, { user }) =>
      `Another tab signs in as ${personFor(world, user)}.`,
    play(world, { user }) {
      const { tab, oracle, server } = world;
      oracle.switches({ isBlind: isSignedIn(world) && !tab.knowsUser });
      write(world, server.issue(personFor(world, user)), 'in another tab');
    },
  },

  changeTenant: {
    weight: 2,
    draws: { where: WHERE },
    isPossible: (world) =>
      hasToken(world) &&
      maySwitch(world) &&
      world.tab.knowsTenant &&
      usesWithCurrentUser(world.app),
    tell: (_, { where }) => `Switches to the other tenant ${where}.`,
    play(world, { where }) {
      const { person } = world.tab;
      const other = `${userOf(person)}@${tenantOf(person) === 'a' ? 'b' : 'a'}`;
      world.oracle.switches({ isBlind: false });
      write(world, world.server.issue(other), where);
    },
  },

  signOut: {
    weight: 3,
    draws: { where: [...WHERE, 'by a link to /logout', 'by opening /logout'] },
    isPossible: (world, { where }) =>
      isSignedIn(world) &&
      isIdle(world) &&
      (where !== 'by a link to /logout' || canClick(world)),
    tell: (_, { where }) => `Signs out ${where}.`,
    async play(world, { where }) {
      const { tab, oracle } = world;
      if (where === 'by opening /logout') return open(world, '/logout');
      if (where === 'by a link to /logout') {
        oracle.asksFor('/logout');
        return void tab.router.transitionTo('/logout');
      }
      oracle.signsOut({ isOnPurpose: where === 'here' });
      if (where === 'here') tab.session.signOut();
      else write(world, undefined, where);
    },
  },

  link: {
    weight: 6,
    draws: { url: URLS },
    isPossible: (world, event) => canClick(world) && hasRoute(world, event),
    tell: (_, { url }) => `Follows a link to ${url}.`,
    play({ tab, oracle }, { url }) {
      oracle.asksFor(url);
      tab.router.transitionTo(url);
    },
  },

  retryDenial: {
    weight: 3,
    isPossible: (world) => canClick(world) && !!world.screen.denial?.url,
    tell: ({ screen }) => `Tries ${screen.denial.url} again, by lastDenial.`,
    play({ screen: { denial }, oracle }) {
      oracle.asksFor(denial.url);
      denial.retry();
    },
  },

  switchWorkspace: {
    weight: 4,
    isPossible: ({ app }) => app.workspaces,
    tell: ({ tab }) => `Leaves the ${tab.workspace} workspace for the other.`,
    async play(world) {
      const { tab, oracle } = world;
      tab.workspace = tab.workspace === 'open' ? 'closed' : 'open';
      oracle.workspaceIs(tab.workspace);
      await world.tick();
      oracle.checkWorkspace(world.screen);
    },
  },

  back: {
    weight: 2,
    isPossible: (world) => world.history.index > 0 && canClick(world),
    tell: ({ history }) =>
      `Presses Back, to ${history.entries[history.index - 1]}.`,
    play({ history, oracle }) {
      const { entries, index } = history;
      oracle.asksFor(entries[index - 1], { backFrom: index });
      history.back();
    },
  },

  query: {
    weight: 4,
    isPossible: ({ screen, tab }) =>
      screen.page === 'desk' && !tab.isInTransition,
    tell: () => 'Changes the query.',
    play({ tab, oracle, lines }) {
      oracle.queryChanges();
      tab.router.transitionTo({ queryParams: { q: `q${lines.length}` } });
    },
  },

  refreshRoute: {
    weight: 3,
    isPossible: ({ screen, tab }) =>
      screen.forms.some(({ dataset }) => dataset.form === 'main') &&
      !tab.isInTransition,
    tell: () => 'The app calls router.refresh().',
    play({ tab, oracle, screen }) {
      oracle.asksFor(screen.url);
      tab.router.refresh().catch(ignore);
    },
  },

  open: {
    weight: 1,
    draws: { url: URLS },
    isPossible: hasRoute,
    tell: ({ tab, app }, { url }) =>
      `Opens ${url}${tab ? '' : ` as ${app.startAs ?? 'a guest'}`}.`,
    play: (world, { url }) => open(world, url),
  },

  reloadPage: {
    weight: 2,
    tell: () => 'Reloads the page.',
    play: (world) => open(world, world.history.url),
  },

  edit: {
    weight: 4,
    isPossible: hasDoc,
    tell: ({ screen }) =>
      `Changes the doc's state from ${screen.doc.state}, unsaved.`,
    play({ screen: { doc }, oracle }) {
      doc.state = doc.state === 'draft' ? 'published' : 'draft';
      doc.isEdited = true;
      oracle.docChanges();
    },
  },

  save: {
    weight: 5,
    isPossible: hasDoc,
    tell: () => 'Saves the doc.',
    play({ screen: { doc }, tab, oracle }) {
      oracle.stirs();
      tab.request({ kind: 'save' }, ignore).then(() => {
        doc.isNew = doc.isEdited = false;
        oracle.docChanges();
      }, ignore);
    },
  },
};
