import { registerDestructor } from '@ember/destroyable';
import Service from '@ember/service';
import { fail } from '../core/errors.ts';
import { isSame } from '../core/same.ts';
import { DEV } from '../ember/dev.ts';
import { ownerOf } from '../ember/owner.ts';
import { readField } from '../ember/read.ts';
import { watch } from '../ember/watch.ts';
import { authorizerIn } from '../service/lookup.ts';
import { Batcher } from './batcher.ts';
import type { Asker, CurrentUser } from '../core/types.ts';
import type { Verdict } from './batcher.ts';
import type { Answer, Question } from './question.ts';

/** On the policy service: how abilities reach it. It also tells it from any other of that name. */
export const ASK = Symbol.for('ember-abilities.ask');

const MOST_KEPT = 10_000;

interface Kept {
  user: unknown;
  verdict: Promise<Verdict>;
  /** Unset while the server has yet to answer. */
  expires?: number;
}

/** Takes the questions of remote rules to the server. Extend it as `app/services/policy`. */
export abstract class PolicyService extends Service {
  /** The most questions in one call of `decide`. */
  declare batchSize: number;
  /** How many milliseconds an answer is reused for. */
  declare maxAge: number;
  /** How many milliseconds one call of `decide` may take. */
  declare timeout: number;

  #asker: Asker | undefined;
  #kept = new Map<string, Kept>();
  #batcher = new Batcher(this, () => {
    this.#follow();
    this.#trim();
  });

  /** Makes one request, and gives one answer for each question, in order. */
  abstract decide(
    questions: Question[],
    options: { signal: AbortSignal },
  ): PromiseLike<readonly Answer[]> | readonly Answer[];

  /** @internal */
  [ASK](text: string, other: CurrentUser | null | undefined): Promise<Verdict> {
    // Not in the constructor, which the session or the can service may be what calls.
    if (!this.#asker) {
      watch(
        this,
        () => this.#askerNow,
        () => this.#follow(),
      );
      registerDestructor(this, () => this.#batcher.abort('the app has ended.'));
    }
    this.#follow();

    const user = other === undefined ? this.#asker!.user : other;
    const key = text + String(readField(user, 'id'));
    const found = this.#kept.get(key);
    const isFresh = found && (found.expires ?? Infinity) > Date.now();
    if (isFresh && isSame(found.user, user, 4)) return found.verdict;

    assertSettings(this);
    const verdict = this.#batcher.ask({
      ...(JSON.parse(text) as Question),
      user,
    });
    const kept: Kept = { user, verdict };
    this.#kept.delete(key);
    this.#kept.set(key, kept);
    verdict.then(
      () => (kept.expires = Date.now() + Number(this.maxAge)),
      () => (kept.expires = 0),
    );
    return verdict;
  }

  get #askerNow(): Asker {
    return authorizerIn(ownerOf(this))().identity.asker;
  }

  /** Called before each use too, because the watcher is late and sees only tracked changes. */
  #follow(): void {
    const last = this.#asker;
    const asker = this.#askerNow;
    if (asker.facts === last?.facts) return;

    this.#asker = asker;
    this.#kept.clear();
    if (asker.person !== last?.person)
      this.#batcher.abort('the user has changed.');
    // Their rules ask again, together with the new ones.
    else this.#batcher.dropWaiting('the facts have changed.');
  }

  /** Forgets the oldest answers. */
  #trim(): void {
    for (const [key, { expires }] of this.#kept) {
      if (this.#kept.size <= MOST_KEPT || expires === undefined) return;
      this.#kept.delete(key);
    }
  }
}

// On the prototype, so that a subclass may use a field, a getter or `.extend()`.
Object.assign(PolicyService.prototype, {
  batchSize: 50,
  maxAge: 60_000,
  timeout: 10_000,
});

function assertSettings({ batchSize, maxAge, timeout }: PolicyService): void {
  // A timer that is set any longer fires at once.
  if (!(batchSize >= 1 && maxAge >= 0 && timeout > 0 && timeout < 2 ** 31)) {
    fail(
      DEV
        ? 'the policy service needs a batchSize of 1 or more, a maxAge of 0 or more, and a timeout between 0 and 24 days.'
        : 'bad policy settings.',
    );
  }
}
