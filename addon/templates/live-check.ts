import { describe } from '../core/errors.ts';
import { isSame } from '../core/same.ts';
import { Cached } from '../ember/cached.ts';
import { Cell } from '../ember/cell.ts';
import { DEV } from '../ember/dev.ts';
import { unproxy } from '../ember/read.ts';
import { holdTests } from '../ember/waiter.ts';
import type { Check } from '../core/check.ts';
import type { Authorizer } from '../service/authorizer.ts';

/** Turns a question into a check that is answered or pending. */
export type Answer = (check: Check, authorizer: Authorizer) => Check;

/** An answer that may stay while the same person asks the same question again. */
interface Kept {
  check: Check;
  question: unknown[];
}

/**
 * A check in a template. An async one is asked again only when tracked state that it read changes.
 * Its answer arrives in a cell of its own, so that does not re-run the rule, and a late one lands
 * where nobody looks.
 */
export class LiveCheck {
  /** Reads what is being asked. */
  question: () => Check;
  #answer: Answer;
  #cache: Cached<Check | Cell<Check>> | undefined;
  #kept: Kept | undefined;
  #release: (() => void) | undefined;
  #shown: Check | undefined;

  constructor(question: () => Check, answer: Answer) {
    this.question = question;
    this.#answer = answer;
  }

  get check(): Check {
    const result = (this.#cache ??= new Cached(() => this.#ask())).value;
    // Any other answer may rest on state that nothing tracks.
    if (!(result instanceof Cell)) this.expire();

    const check = result instanceof Cell ? result.value : result;
    if (DEV) this.#shown = show(this, this.#shown, check);
    return check;
  }

  /** Makes the next read ask again. */
  expire(): void {
    this.#cache = undefined;
  }

  /** For when nothing shows the check any more. */
  abandon(): void {
    this.#stopWaiting();
    if (DEV) this.#shown = show(this, this.#shown, undefined);
  }

  #stopWaiting(): void {
    this.#release?.();
    this.#release = undefined;
  }

  #ask(): Check | Cell<Check> {
    const kept = this.#kept;
    this.#kept = undefined;
    this.#stopWaiting();

    let check = this.question();
    if (DEV) check.isLive = true;
    try {
      check = this.#answer(check, check.context as Authorizer);
      if (check.pending) return this.#follow(check, check.pending, kept);
    } catch (error) {
      // An error thrown from here would stop Ember's renderer, with the old page still showing.
      if (DEV && isForDeveloper(check, error)) throw error;
      return failed(check, error);
    }

    if (check.allowed && check.askedBy) {
      this.#kept = { check, question: questionOf(check) };
    }
    return check;
  }

  #follow(check: Check, pending: Promise<Check>, kept?: Kept): Cell<Check> {
    // Tracked here, as the rule may read the user after an `await`, where nothing tracks it.
    const { person, status } = check.asker;
    const question = questionOf(check);
    const isSteady =
      kept?.check.askedBy?.person === person &&
      isSame(kept.question, question, 4) &&
      // A classic ability finds its own user, so what looks like a guest may be anybody.
      !(check.isLenient && status !== 'known');

    if (isSteady) this.#kept = kept;
    const cell = new Cell(
      isSteady
        ? kept.check.copy({ allowed: kept.check.allowed, isRefreshing: true })
        : check,
    );
    const release = (this.#release = holdTests());
    const land = (answer: () => Check) => {
      if (this.#release !== release) return;
      const done = (cell.value = answer());
      done.askedBy = check.askedBy;
      this.#kept = 'error' in done ? undefined : { check: done, question };
      this.#stopWaiting();
    };

    pending.then(
      (done) => land(() => done),
      (error: unknown) => land(() => failed(check, error)),
    );
    return cell;
  }
}

function questionOf({ string, model, attributes }: Check): unknown[] {
  const question = [string, unproxy(model)];
  for (const key in attributes) question.push(key, unproxy(attributes[key]));
  return question;
}

function failed(check: Check, error: unknown): Check {
  check.context.reporter.log(
    'error',
    `${describe(check.string)} is denied, because its rule failed.`,
    error,
  );
  return check.copy({ error });
}

/** A rule that needs a user is bound to throw at sign-out. Anything else is a mistake to fix. */
function isForDeveloper(check: Check, error: unknown): boolean {
  if (String((error as Error)?.message).startsWith('ember-abilities:')) {
    return true;
  }
  try {
    return check.asker.user !== null;
  } catch {
    return false;
  }
}

/** Tells the inspector what `live` shows now. */
function show(live: object, before?: Check, now?: Check): Check | undefined {
  const page = ((now ?? before)?.context as Authorizer | undefined)?.page;
  if (page && now !== before) {
    if (now) page.checks.set(live, now);
    else page.checks.delete(live);
    page.onChange.forEach((tell) => tell());
  }
  return now;
}
