// The table "What always holds" of docs/architecture.md. It knows the story, the server and the screen, and nothing of the addon.
// `may` says that a yes is one of the things that the app can believe, and `must` that it is the only one.

import { userOf } from '../server';
import { asksServer, both, YES } from './belief';
import { areaOf, Journal } from './journal';

export class Oracle extends Journal {
  #hasRule(page) {
    return ['desk', 'team', 'doc'].includes(areaOf(page));
  }

  /** Whether something on the page has surely been typed in, or its doc says that it is dirty. */
  #hasEdit({ doc, forms = [] }) {
    return (
      (!!this.app.dirtFlag && !!doc?.isEdited) ||
      forms.some(
        (form) =>
          form.dataset.form === 'main' && form.isConnected && form.value,
      )
    );
  }

  /** Text in the shell counts too, if it was typed since the page was entered. */
  #mayHaveEdit(screen) {
    return this.#hasEdit(screen) || screen.forms.some(({ value }) => value);
  }

  get hasEdit() {
    return this.#hasEdit(this.last);
  }

  /** The earliest that the guard of `page` can have been asked. */
  #enteredAt(page) {
    const last = this.last;
    return areaOf(page) === areaOf(last.page) ? last.enteredAt : last.at;
  }

  #hasLiveRule(page) {
    const isOnEntry = areaOf(page) === 'team' && this.app.teamGuard !== 'live';
    return this.#hasRule(page) && !isOnEntry;
  }

  #isUnderSiteRule(page) {
    return this.app.protectRoutes === 'with a rule' && this.isGuarded(page);
  }

  /** What a page needs apart from its own rule. */
  #base(page) {
    if (this.#isUnderSiteRule(page))
      return this.belief.rule(this.app.guard, undefined, this.#enteredAt(page));
    return this.isGuarded(page) ? this.belief.user : YES;
  }

  #entry({ page, doc }) {
    const own =
      this.#hasRule(page) || page === 'report'
        ? this.belief.rule(this.app.guard, doc, this.#enteredAt(page))
        : YES;
    return both(own, this.#base(page));
  }

  /** What it takes to stay on a page. An unsaved edit holds it against any rule. */
  #stay({ page, doc }, hasEdit) {
    if (hasEdit) return this.isGuarded(page) ? this.belief.user : YES;
    return this.#hasLiveRule(page)
      ? this.#entry({ page, doc })
      : this.#base(page);
  }

  /** The rule behind a form and its model, or nothing for the page's own form. */
  #readerOf(name, screen) {
    const reader = this.app.readers[name];
    if (!reader) return undefined;
    const { via, place } = reader;
    const rule = via === 'can-visit' ? this.app.guard : reader.rule;
    const hasDoc =
      place === 'page' && via !== 'can-visit' && rule !== 'restless';
    return { via, place, rule, doc: hasDoc ? screen.doc : undefined };
  }

  /** In a template, a failure denies after `refresh()`, or a change of state that the rule read. */
  #mayFail(rule, doc) {
    const { isRefreshed, isDocChanged } = this.since;
    return (
      asksServer(rule) &&
      this.belief.isFailing &&
      (isRefreshed || (doc && isDocChanged) || rule === 'restless')
    );
  }

  #mustKeep(form) {
    const last = this.last;
    const belief = this.belief;
    const reader = this.#readerOf(form.dataset.form, last);
    if (this.since.isUnsure && belief.isFailing) return false;

    const isPageSafe = this.#stay(last, this.#hasEdit(last)).must;
    if (!reader) return isPageSafe;
    return (
      (isPageSafe || reader.place === 'shell') &&
      belief.rule(reader.rule, reader.doc).must &&
      !this.#mayFail(reader.rule, reader.doc)
    );
  }

  /** After each task: a form that the app had a reason to take away need not come back. */
  glance() {
    for (const form of this.kept.keys())
      if (!this.#mustKeep(form)) this.kept.delete(form);
  }

  rendered(page, owner, user) {
    const row = 'One person';
    if (user && this.isGuarded(page)) {
      this.demand(
        row,
        (this.cachedUser ??= user.id) === user.id,
        'another user has not had a new page load',
      );
    }
    if (!this.isGuarded(page)) return;
    const when = this.belief.person ? 'signed in' : 'signed out';
    this.demand(
      row,
      user,
      `a page is rendered without its user, ${when}`,
      page,
    );
    this.demand(
      row,
      this.since.isBlind || userOf(owner) === user?.id,
      "a page is rendered with someone else's model",
      `${page} of ${owner}, for ${user?.id}`,
    );
  }

  atRest(screen) {
    const since = this.since;
    const last = this.last;
    if (screen.dialog) return this.#restInDialog(screen);
    this.demand('Rest', screen.page !== 'loading', 'stuck on a loading page');

    // These go by all that the app may have believed since the last rest.
    this.#checkOnePerson(screen);
    this.#checkDenial(screen);
    this.#checkWayOut(screen);
    this.checkWork();
    this.#checkArrival(screen);

    // These go by what it must know by now.
    const hasArrived = screen.page !== last.page && screen.forms.length > 0;
    if (
      since.isCalmLink &&
      hasArrived &&
      screen.page !== 'error' &&
      !since.hasFailure
    )
      this.belief.cue();
    this.belief.catchUp();
    this.#checkPage(screen);
    this.#checkReaders(screen);
    this.#checkRows(screen);

    const enteredAt = this.#enteredAt(screen.page);
    this.last = { ...screen, at: this.server.now, enteredAt };
    this.kept = new Map(screen.forms.map((form) => [form, form.value]));
    this.since = {};
    this.requestsLeft = 0;
  }

  #restInDialog(screen) {
    const { person, user, isUserFailing } = this.belief;
    this.checkDialog(screen, []);
    this.demand(
      'A way out',
      !person || isUserFailing || !user.must,
      'the dialog stays for a user who has loaded',
    );
    this.demand(
      'A way out',
      !this.since.isOnPurpose,
      'the dialog shows after a sign-out on purpose',
    );
    this.kept.clear();
    this.since = {};
    this.requestsLeft = 0;
  }

  /** `texts` are the forms, each with what it held when the session ended. */
  checkDialog({ dialog, forms }, texts) {
    this.demand('No lost text', dialog, 'no dialog keeps the page');
    this.demand(
      'One person',
      !forms.some((form) => form.checkVisibility({ visibilityProperty: true })),
      'a form shows beside the dialog',
    );
    for (const [form, text] of texts) {
      const isKept = form.isConnected && form.value === text;
      this.demand('No lost text', isKept, 'a form went behind the dialog');
    }
  }

  checkReturn({ dialog }, texts) {
    this.demand('A way out', !dialog, 'the dialog stays for its owner');
    const [form, text] = texts.find(([{ dataset }]) => dataset.form === 'main');
    const isKept = form.isConnected && form.value === text;
    this.demand('No lost text', isKept, 'the page went as its owner came back');
  }

  #checkOnePerson(screen) {
    const { person } = this.belief;
    const isGuarded = this.isGuarded(screen.page);
    if (isGuarded && person) {
      this.demand(
        'One person',
        screen.owner === person,
        "someone else's model is on the screen",
        `${screen.page} of ${screen.owner}, for ${person}`,
      );
    }
    for (const { value, dataset } of screen.forms) {
      const reader = this.#readerOf(dataset.form, screen);
      // Outside a guarded page, a rule that says yes to both people at once has no way to empty a form.
      const isOurs =
        (isGuarded && reader?.place !== 'shell') ||
        (reader && asksServer(reader.rule));
      if (!isOurs || !value || !person) continue;
      this.demand(
        'One person',
        value.replaceAll(`${person};`, '') === '',
        "someone else's text is on the screen",
        `Form ${dataset.form} has "${value}", for ${person}`,
      );
    }
  }

  #checkDenial({ denial, page, url }) {
    if (!denial) return;
    const { person } = this.belief;
    if (!this.denied.has(denial)) this.denied.set(denial, person);
    const isTheirs = person && this.denied.get(denial) === person;
    this.demand('One person', isTheirs, "lastDenial is someone else's");

    const isEntered = this.isGuarded(page) && url === denial.url;
    this.demand('No wrong no', !isEntered, 'lastDenial names an open page');
  }

  /** In the task after a switch: the last workspace's answers are gone. */
  checkWorkspace(screen) {
    for (const { dataset } of screen.forms) {
      const { rule, doc } = this.#readerOf(dataset.form, screen) ?? {};
      if (rule !== 'remote' || !this.belief.isInClosedWorkspace) continue;
      this.demand(
        'No wrong yes',
        doc?.isNew,
        "the last workspace's form shows",
      );
    }
  }

  #checkWayOut({ page, historyIndex }) {
    const { mustBeOut, wanted, backFrom } = this.since;
    const { person, user } = this.belief;
    const row = 'A way out';

    if (mustBeOut) {
      // With no session service, to have no user is to be signed out.
      const isOut = !person || (this.app.recipe === 'account' && !user.must);
      this.demand(row, isOut, 'still signed in');
    }
    if (wanted?.page === 'login' && !user.may)
      this.demand(row, page === 'login', 'the login page cannot be reached');
    if (!person && this.isGuarded(wanted?.page) && !wanted.isOptional)
      this.demand(row, page === 'login', 'a guest is not sent to sign in');
    if (backFrom !== undefined)
      this.demand(row, historyIndex < backFrom, 'Back is a trap');
  }

  checkWork() {
    const { hasFailure, isDocChanged, isQueried } = this.since;
    const cause =
      (hasFailure && ' after a failure') ||
      (isDocChanged && ' after a change to its model') ||
      (isQueried && ' after a change of query') ||
      '';
    this.glance();
    for (const [form, text] of this.kept) {
      const reader = this.#readerOf(form.dataset.form, this.last);
      const isPageKept = this.last.forms.some(
        (one) => one.dataset.form === 'main' && one.isConnected,
      );
      this.demand(
        'No lost text',
        form.isConnected && form.value === text,
        reader && (isPageKept || reader.place === 'shell')
          ? `a form behind a rule was taken away${cause}`
          : `${text ? 'an unsaved' : 'a'} page was taken away${cause}`,
        `Form ${form.dataset.form} had "${text}"`,
      );
    }
  }

  #checkArrival(screen) {
    const {
      wanted,
      hasFailure,
      isDocChanged,
      isOtherPerson,
      hasOtherWorkspace,
    } = this.since;
    const isAskedOnce =
      screen.page === 'report' ||
      (this.#hasRule(screen.page) && !this.#hasLiveRule(screen.page));
    const isNew = areaOf(screen.page) !== areaOf(this.last.page);
    if (isAskedOnce && isNew && !isOtherPerson && !hasOtherWorkspace) {
      const { may } = this.#entry(screen);
      this.demand('No wrong yes', may, 'a guard let someone in');
    }

    if (!wanted || wanted.page === 'login') return;
    // Inside a protected layout, it needs a user.
    if (
      wanted.page === 'forbidden' &&
      this.app.layout === true &&
      this.app.protectRoutes
    )
      return;
    const isPublic = !this.isGuarded(wanted.page) && wanted.page !== 'report';
    const isExcused =
      hasFailure || this.belief.isUserFailing || (wanted.doc && isDocChanged);
    if (isPublic || (!isExcused && this.#entry(wanted).must)) {
      this.demand(
        'No wrong no',
        screen.page === wanted.page,
        `${isPublic ? 'a public' : 'an allowed'} page was not reached`,
        wanted.page,
      );
    }
  }

  #checkPage(screen) {
    const { page } = screen;
    const { user, isFailing, isUserFailing } = this.belief;

    // A failure takes no page away, so the last yes stands until the server answers again.
    const isExcused = this.#mayHaveEdit(screen) || isFailing;
    if (this.isGuarded(page)) {
      const { may } = this.#stay(screen, isExcused);
      this.demand('No wrong yes', may, 'a page shows', page);
    }
    if (page === 'login' && !isUserFailing)
      this.demand('No wrong yes', !user.must, "a user is on a guests' page");
    if (screen.url === '/forbidden')
      this.demand(
        'No wrong no',
        !screen.text?.includes('not allowed'),
        'a denial shows in place of the forbidden page',
      );
  }

  #checkRows({ hasShell, rows, allRows }) {
    const { isFailing, isUserFailing } = this.belief;
    for (const row of hasShell ? allRows : []) {
      const { may, must } = this.belief.rule('async', row);
      const isShown = rows.includes(row.id);
      if (!may)
        this.demand('No wrong yes', !isShown, 'a row shows', `Row ${row.id}`);
      if (must && !isFailing && !isUserFailing)
        this.demand(
          'No wrong no',
          isShown,
          'a row is missing',
          `Row ${row.id}`,
        );
    }
  }

  #checkReaders(screen) {
    const belief = this.belief;
    const has = (name) =>
      screen.forms.some(({ dataset }) => dataset.form === String(name));

    for (const name of this.app.readers.keys()) {
      const { via, place, rule, doc } = this.#readerOf(name, screen);
      if (!(place === 'shell' ? screen.hasShell : has('main'))) continue;

      const isUp =
        !belief.isUserFailing && !(asksServer(rule) && belief.isFailing);
      const { may, must } = both(belief.rule(rule, doc), {
        may: true,
        must: isUp,
      });
      const detail = `Form ${name}: ${via}, ${rule} rule`;
      if (!may) this.demand('No wrong yes', !has(name), 'a form shows', detail);
      if (must)
        this.demand('No wrong no', has(name), 'a form is missing', detail);
    }
  }
}
