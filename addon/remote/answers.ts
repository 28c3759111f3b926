import { registerDestructor } from '@ember/destroyable';
import { isSame } from '../core/same.ts';
import { DEV } from '../ember/dev.ts';
import { readField } from '../ember/read.ts';
import { watch } from '../ember/watch.ts';
import { mayKeepAnswers } from '../session/asker.ts';
import { Batcher } from './batcher.ts';
import type { Check, Reader } from '../core/check.ts';
import type { Asker, CurrentUser, Identity } from '../core/types.ts';
import type { Server, Verdict, Waiting } from './batcher.ts';
import type { Question } from './question.ts';

const MOST_KEPT = 10_000;

interface Kept extends Waiting {
  /** In development: the model, if it has no id. */
  nameless?: WeakRef<object>;
  /** `Infinity` while the server has yet to answer. */
  expires: number;
}

interface Asking {
  check: Check;
  /** Whether a `user` attribute has replaced the caller. */
  isOther: boolean;
  /** What the question's id was read from. */
  model: unknown;
}

/** What the server has told whoever is asking, until the user or the session changes. */
export class Answers {
  #policy: Server & { maxAge: number };
  #identity: Identity;
  #batcher: Batcher;
  #asker: Asker | undefined;
  #kept = new Map<string, Kept>();

  constructor(policy: Server & { maxAge: number }, identity: Identity) {
    this.#policy = policy;
    this.#identity = identity;
    this.#batcher = new Batcher(policy, () => {
      this.#follow();
      this.#trim();
    });
    watch(
      policy,
      () => identity.asker,
      () => this.#follow(),
    );
    registerDestructor(policy, () => this.#batcher.abort('the app has ended.'));
  }

  ask(
    plain: Omit<Question, 'user'>,
    context: string | undefined,
    user: CurrentUser | null,
    { check, isOther, model }: Asking,
  ): Promise<Verdict> {
    this.#follow();

    const about = isOther && String(readField(user, 'id'));
    const key = JSON.stringify([plain, context, about]);
    let kept = this.#kept.get(key);
    const isUsable =
      kept &&
      !kept.hasFailed &&
      kept.expires > Date.now() &&
      (!isOther || isSame(kept.question.user, user, 4));

    if (isUsable) this.#batcher.addReader(kept!, check.reader);
    else {
      const question: Question = { ...plain, user };
      if (context) question.context = JSON.parse(context) as never;
      kept = this.#send(question, check.reader);
      this.#kept.delete(key);
      this.#kept.set(key, kept);
    }
    if (DEV && plain.id === undefined) warnIfShared(kept!, model, check);
    return kept!.verdict;
  }

  #send(question: Question, reader: Reader | undefined): Kept {
    const kept = Object.assign(this.#batcher.ask(question, reader), {
      expires: Infinity,
    });
    const date = () =>
      (kept.expires = Date.now() + Number(this.#policy.maxAge));
    kept.verdict.then(date, date);
    return kept;
  }

  /** Called before each use too, because the watcher is late and sees only tracked changes. */
  #follow(): void {
    const last = this.#asker;
    const asker = (this.#asker = this.#identity.asker);
    if (asker.changes === last?.changes) return;

    this.#kept.clear();
    if (!mayKeepAnswers(last, asker))
      this.#batcher.abort('the user has changed.');
    // Their rules ask again, together with the new ones.
    else this.#batcher.dropWaiting('the session has changed.');
  }

  /** Forgets the oldest answers. */
  #trim(): void {
    for (const [key, { expires }] of this.#kept) {
      if (this.#kept.size <= MOST_KEPT || expires === Infinity) return;
      this.#kept.delete(key);
    }
  }
}

function warnIfShared(kept: Kept, model: unknown, check: Check): void {
  if (typeof model !== 'object' || !model) return;

  const first = (kept.nameless ??= new WeakRef(model)).deref();
  if (first && !isSame(first, model, 4)) {
    check.context.reporter.log(
      'warn',
      `"${check.string}" is asked about different models that have no id, so they share one answer. If their key has another name, override idOf(model) on the policy service. If they are new, pass what sets them apart as properties.`,
    );
  }
}
