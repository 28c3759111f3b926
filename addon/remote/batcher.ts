import { fail } from '../core/errors.ts';
import { DEV } from '../ember/dev.ts';
import { holdTests } from '../ember/waiter.ts';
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

interface Waiting {
  question: Question;
  resolve(verdict: Verdict): void;
  reject(error: unknown): void;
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

  ask(question: Question): Promise<Verdict> {
    if (this.#senders < MOST_AT_ONCE) void this.#sendAll();
    return new Promise((resolve, reject) =>
      this.#waiting.push({ question, resolve, reject }),
    );
  }

  /** Fails the questions that have not been sent. */
  dropWaiting(why: string): void {
    const error = failure(why);
    for (const one of this.#waiting.splice(0)) one.reject(error);
  }

  /** Fails those in flight too. */
  abort(why: string): void {
    this.dropWaiting(why);
    for (const request of this.#requests) request.abort(failure(why));
  }

  async #sendAll(): Promise<void> {
    const release = holdTests();
    this.#senders++;
    // A whole task, so that rules that await something first still travel with the rest.
    await new Promise((resolve) => setTimeout(resolve));
    while (this.#waiting.length) {
      const batch = this.#waiting.splice(0, this.#server.batchSize);
      this.#arrived.push(await this.#send(batch));
      if (!this.#waiting.length) this.#deliver();
      else if (this.#arrived.length === 1) setTimeout(this.#deliver, GATHER_MS);
    }
    this.#senders--;
    release();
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
          verdict instanceof Error
            ? batch[i]!.reject(verdict)
            : batch[i]!.resolve(verdict),
        );
    } catch (error) {
      return () => batch.forEach((one) => one.reject(error));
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

function badReply(): never {
  fail(
    DEV
      ? 'decide() must give a list with one answer for each question: true, false, { allowed, reason } or an Error.'
      : 'bad answers.',
  );
}

function failure(message: string): Error {
  return new Error(`ember-abilities: ${message}`);
}
