import { fail } from '../core/errors.ts';
import { DEV } from '../ember/dev.ts';
import { holdTests, sleep } from '../ember/waiter.ts';
import { Queue } from './queue.ts';
import type { Reader } from '../core/check.ts';
import type { Answer, Question } from './question.ts';

const MOST_AT_ONCE = 4;

/**
 * How long replies are gathered while more batches wait. Each delivery makes Ember go over the whole
 * page, so one for each reply would make a list cost the square of its length.
 */
const GATHER_MS = 100;

export interface Verdict {
  allowed: boolean;
  reason?: string;
}

type Outcome = Verdict | { error: unknown };

export interface Server {
  batchSize: number;
  timeout: number;
  decide(questions: Question[], options: { signal: AbortSignal }): unknown;
}

export interface Waiting {
  question: Question;
  verdict: Promise<Verdict>;
  /** Whom it is for, until it is sent or dropped. */
  readers: (Reader | undefined)[] | undefined;
  hasFailed?: boolean;
  settle(outcome: Outcome): void;
}

/** Sends questions in batches, a few at a time. Each one is settled, and none is sent twice. */
export class Batcher {
  #server: Server;
  #beforeSend: () => void;
  /** A question may be in both, if an urgent reader came later. */
  #urgent = new Queue<Waiting>();
  #rest = new Queue<Waiting>();
  #arrived: (() => void)[] = [];
  #senders = 0;
  #requests = new Set<AbortController>();

  /** `beforeSend` is the last chance to `abort` a batch unsent. */
  constructor(server: Server, beforeSend: () => void) {
    this.#server = server;
    this.#beforeSend = beforeSend;
  }

  ask(question: Question, reader: Reader | undefined): Waiting {
    const one = { question, readers: [] } as unknown as Waiting;
    one.verdict = new Promise((resolve, reject) => {
      one.settle = (outcome) => {
        one.hasFailed = 'error' in outcome;
        // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- whatever `decide` threw
        if ('error' in outcome) reject(outcome.error);
        else resolve(outcome);
      };
    });
    this.addReader(one, reader);
    if (this.#senders < MOST_AT_ONCE) void this.#sendAll();
    return one;
  }

  addReader(one: Waiting, reader: Reader | undefined): void {
    const count = one.readers?.push(reader);
    if (count && isUrgent(reader)) this.#urgent.add(one);
    else if (count === 1) this.#rest.add(one);
  }

  /** Fails the questions that have not been sent. */
  dropWaiting(why: string): void {
    const error = failure(why);
    for (const one of this.#take(Infinity)) one.settle({ error });
  }

  /** Fails those in flight too. */
  abort(why: string): void {
    this.dropWaiting(why);
    for (const request of this.#requests) request.abort(failure(why));
  }

  async #sendAll(): Promise<void> {
    const releaseTests = holdTests();
    this.#senders++;
    // A whole task, so that rules that await something first still travel with the rest.
    await sleep();
    while (!this.#isEmpty) {
      const isAwaited = !this.#urgent.isEmpty;
      const batch = this.#take(this.#server.batchSize);
      if (batch.length === 0) break;

      const outcomes = await this.#send(batch);
      const hasFailed = outcomes.some((outcome) => 'error' in outcome);
      this.#arrived.push(() =>
        batch.forEach((one, i) => one.settle(outcomes[i]!)),
      );
      if (isAwaited || hasFailed || this.#isEmpty) this.#deliver();
      else if (this.#arrived.length === 1) setTimeout(this.#deliver, GATHER_MS);
      // Whoever asked may give up on their other questions, once they have heard of the failure.
      if (hasFailed) await sleep();
    }
    if (this.#senders-- === 1) this.#deliver();
    releaseTests();
  }

  get #isEmpty(): boolean {
    return this.#urgent.isEmpty && this.#rest.isEmpty;
  }

  /** Takes the urgent questions first, and drops those that nobody waits for any more. */
  #take(most: number): Waiting[] {
    const batch: Waiting[] = [];
    let error;
    while (batch.length + 1 <= most && !this.#isEmpty) {
      const one = this.#urgent.take() ?? this.#rest.take()!;
      const { readers } = one;
      one.readers = undefined;

      if (readers?.some((reader) => !reader?.isDropped)) batch.push(one);
      else if (readers)
        one.settle({
          error: (error ??= failure('nothing reads this any more.')),
        });
    }
    return batch;
  }

  #deliver = (): void => {
    for (const settle of this.#arrived.splice(0)) settle();
  };

  async #send(batch: Waiting[]): Promise<Outcome[]> {
    try {
      const reply = await this.#request(batch.map((one) => one.question));
      if (!Array.isArray(reply) || reply.length !== batch.length) badReply();
      // One bad answer casts doubt on the rest, so it throws.
      return Array.from(reply, outcomeOf);
    } catch (error) {
      return batch.map(() => ({ error }));
    }
  }

  async #request(questions: Question[]): Promise<unknown> {
    const request = new AbortController();
    const { signal } = request;
    const timer = setTimeout(
      () => request.abort(failure('the server did not answer in time.')),
      this.#server.timeout,
    );
    this.#requests.add(request);

    try {
      this.#beforeSend();
      signal.throwIfAborted();
      return await new Promise((resolve, reject) => {
        // `decide` may ignore its signal.
        signal.addEventListener('abort', () => reject(signal.reason as Error));
        Promise.resolve(this.#server.decide(questions, { signal })).then(
          resolve,
          reject,
        );
      });
    } finally {
      clearTimeout(timer);
      this.#requests.delete(request);
    }
  }
}

function isUrgent(reader: Reader | undefined): boolean {
  return reader?.isUrgent ?? true;
}

function outcomeOf(answer: Answer | undefined): Outcome {
  if (answer instanceof Error) return { error: answer };

  const { allowed, reason } =
    typeof answer === 'object' && answer
      ? answer
      : { allowed: answer, reason: null };
  if (typeof allowed !== 'boolean' || typeof (reason ?? '') !== 'string')
    badReply();
  return { allowed, reason: reason ?? undefined };
}

export function badReply(): never {
  fail(
    DEV
      ? 'decide() must give a list with one answer for each question: true, false, { allowed, reason } or an Error.'
      : 'bad answers.',
  );
}

function failure(message: string): Error {
  return new Error(`ember-abilities: ${message}`);
}
