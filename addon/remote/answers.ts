import { registerDestructor } from '@ember/destroyable';
import { isSame } from '../core/same.ts';
import { readField } from '../ember/read.ts';
import { watch } from '../ember/watch.ts';
import { Batcher } from './batcher.ts';
import type { Asker, CurrentUser, Identity } from '../core/types.ts';
import type { Server, Verdict } from './batcher.ts';
import type { Question } from './question.ts';

const MOST_KEPT = 10_000;

interface Kept {
  user: unknown;
  verdict: Promise<Verdict>;
  /** `Infinity` while the server has yet to answer. */
  expires: number;
}

/** What the server has told whoever is asking, for as long as the facts about them hold. */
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

  /** `text` is the question but for its user. */
  ask(text: string, user: CurrentUser | null): Promise<Verdict> {
    this.#follow();

    const key = text + String(readField(user, 'id'));
    const found = this.#kept.get(key);
    if (found && found.expires > Date.now() && isSame(found.user, user, 4)) {
      return found.verdict;
    }

    const question = { ...(JSON.parse(text) as Question), user };
    const verdict = this.#batcher.ask(question);
    const kept = { user, verdict, expires: Infinity };
    this.#kept.delete(key);
    this.#kept.set(key, kept);
    verdict.then(
      () => (kept.expires = Date.now() + Number(this.#policy.maxAge)),
      () => (kept.expires = 0),
    );
    return verdict;
  }

  /** Called before each use too, because the watcher is late and sees only tracked changes. */
  #follow(): void {
    const last = this.#asker;
    const { person, facts } = (this.#asker = this.#identity.asker);
    if (facts === last?.facts) return;

    this.#kept.clear();
    if (person !== last?.person) this.#batcher.abort('the user has changed.');
    // Their rules ask again, together with the new ones.
    else this.#batcher.dropWaiting('the facts have changed.');
  }

  /** Forgets the oldest answers. */
  #trim(): void {
    for (const [key, { expires }] of this.#kept) {
      if (this.#kept.size <= MOST_KEPT || expires === Infinity) return;
      this.#kept.delete(key);
    }
  }
}
