import { fail } from '../core/errors.ts';
import { DEV } from '../ember/dev.ts';
import { holdTests, sleep } from '../ember/waiter.ts';
import type { Check } from '../core/check.ts';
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

export interface Server {
  batchSize: number;
  timeout: number;
  decide(questions: Question[], options: { signal: AbortSignal }): unknown;
}

export interface Waiting {
  question: Question;
  verdict: Promise<Verdict>;
  /** Until it is settled: the live answers that it is for, and `undefined` for anyone else who waits. */
  readers: (Check | undefined)[] | undefined;
  hasFailed?: boolean;
  settle(outcome: Verdict | { error: unknown }): void;
}

/** Sends questions in batches, a few at a time. Each one is settled, and none is sent twice. */
export class Batcher {
  #server: Server;
  #beforeSend: () => void;
  #waiting: Waiting[] = [];
  #arrived: (() => void)[] = [];
  #senders = 0;
  #requests = new Set<AbortController>();

  /** `beforeSend` is the last chance to `abort` a batch unsent. */
  constructor(server: Server, beforeSend: () => void) {
    this.#server = server;
    this.#beforeSend = beforeSend;
  }

  ask(question: Question): Waiting {
    const one = { question, readers: [] } as unknown as Waiting;
    one.verdict = new Promise((resolve, reject) => {
      one.settle = (outcome) => {
        one.readers = undefined;
        one.hasFailed = 'error' in outcome;
        // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- whatever `decide` threw
        if ('error' in outcome) reject(outcome.error);
        else resolve(outcome);
      };
    });
    this.#waiting.push(one);
    if (this.#senders < MOST_AT_ONCE) void this.#sendAll();
    return one;
  }

  /** Fails the questions that have not been sent. */
  dropWaiting(why: string): void {
    const error = failure(why);
    for (const one of this.#waiting.splice(0)) one.settle({ error });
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
    for (let batch; (batch = this.#nextBatch()).length > 0;) {
      this.#arrived.push(await this.#send(batch));
      if (!this.#waiting.length || batch.some(isUrgent)) this.#deliver();
      else if (this.#arrived.length === 1) setTimeout(this.#deliver, GATHER_MS);
    }
    if (this.#senders-- === 1) this.#deliver();
    releaseTests();
  }

  /** Takes what someone is waiting for first, and drops what nobody reads any more. */
  #nextBatch(): Waiting[] {
    const urgent: Waiting[] = [];
    const rest: Waiting[] = [];
    let error;
    for (const one of this.#waiting) {
      if (one.readers!.every((reader) => reader?.isDropped))
        one.settle({
          error: (error ??= failure('nothing reads this any more.')),
        });
      else (isUrgent(one) ? urgent : rest).push(one);
    }
    const { batchSize } = this.#server;
    this.#waiting = urgent.concat(rest);
    return this.#waiting.splice(0, batchSize);
  }

  #deliver = (): void => {
    for (const settle of this.#arrived.splice(0)) settle();
  };

  /** Gives a function that settles the batch's questions. */
  async #send(batch: Waiting[]): Promise<() => void> {
    try {
      const reply = await this.#request(batch.map((one) => one.question));
      if (!Array.isArray(reply) || reply.length !== batch.length) badReply();

      // All of them first: one bad answer casts doubt on the rest.
      const verdicts = Array.from(reply, verdictIn);
      return () =>
        verdicts.forEach((verdict, i) =>
          batch[i]!.settle(
            verdict instanceof Error ? { error: verdict } : verdict,
          ),
        );
    } catch (error) {
      return () => batch.forEach((one) => one.settle({ error }));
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

function isUrgent({ readers }: Waiting): boolean {
  return !!readers?.some((reader) => !reader || reader.isEnforced);
}

function verdictIn(answer: Answer | undefined): Verdict | Error {
  if (answer instanceof Error) return answer;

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
