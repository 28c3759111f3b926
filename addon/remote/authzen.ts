import { fail } from '../core/errors.ts';
import { DEV } from '../ember/dev.ts';
import { readField, readFrom } from '../ember/read.ts';
import { badReply } from './batcher.ts';
import { PolicyService } from './policy.ts';
import { idText } from './question.ts';
import type { Answer, Question } from './question.ts';

/** An AuthZEN subject or resource. */
interface Entity {
  type: string;
  id: string;
  properties?: Record<string, unknown>;
}

interface Request {
  /** As JSON, by the place of each among the questions. */
  evaluations: Map<number, string>;
  /** What they say about each resource, and about each subject for that resource. */
  said: Map<string, string>;
}

/** A policy service for the `evaluations` endpoint of the OpenID AuthZEN API. */
export class AuthZenService extends PolicyService {
  /** Where questions are posted. */
  declare url: string;

  /** More headers for each request, such as `Authorization`: what `fetch` takes, or a promise of it. */
  get headers(): HeadersInit | PromiseLike<HeadersInit> {
    return {};
  }

  /** Whom a question is about. It is only a claim: the server must not take its word. */
  subjectFor({ user }: Question): Entity {
    if (!user) return { type: 'guest', id: 'guest' };

    const id =
      idText(readField(user, 'id')) ??
      fail(
        DEV
          ? 'the user has no id to send. Override subjectFor() on the policy service.'
          : 'bad user.',
      );
    return { type: 'user', id };
  }

  /** What a question is about. AuthZEN needs an `id`, so a question without one has `*`. */
  resourceFor({ type, id = '*', properties }: Question): Entity {
    return { type, id, properties };
  }

  async decide(
    questions: Question[],
    { signal }: { signal: AbortSignal },
  ): Promise<Answer[]> {
    const answers: Answer[] = [];
    const requests: Request[] = [];

    for (const [place, question] of questions.entries()) {
      try {
        const evaluation = {
          subject: this.subjectFor(question),
          action: { name: question.action },
          resource: this.resourceFor(question),
          context: question.context,
        };
        const text = JSON.stringify(evaluation);
        requestFor(evaluation, requests).evaluations.set(place, text);
      } catch (error) {
        answers[place] = asError(error);
      }
    }
    if (requests.length === 0) return answers;

    const headers = headersFrom(await this.headers);
    await Promise.all(
      requests.map(async ({ evaluations }) => {
        const places = [...evaluations.keys()];
        const body = `{"evaluations":[${[...evaluations.values()].join()}]}`;
        try {
          const items = await post(this.url, { headers, body, signal });
          if (items.length !== places.length) badReply();
          places.forEach((place, i) => (answers[place] = answerIn(items[i])));
        } catch (error) {
          // A subclass may catch this, to sign out on a 401 for instance.
          if (requests.length === 1 || isAboutCaller(error)) throw error;
          for (const place of places) answers[place] = asError(error);
        }
      }),
    );
    return answers;
  }
}

// On the prototype, so that a subclass may use a field, a getter or `.extend()`.
AuthZenService.prototype.url = '/access/v1/evaluations';

/**
 * Cerbos groups a request by the ids of subject and resource, and answers each group by its first
 * item. The context counts too, because a backend may turn it into properties.
 */
function requestFor(
  {
    subject,
    resource: { type, id, properties },
    context,
  }: { subject: Entity; resource: Entity; context: unknown },
  requests: Request[],
): Request {
  const claims = [
    [
      [type, id],
      [properties, context],
    ],
    [[type, id, subject.id], subject],
  ].map((pair) => pair.map((part) => JSON.stringify(part)) as [string, string]);

  let request = requests.find(({ said }) =>
    claims.every(([key, text]) => (said.get(key) ?? text) === text),
  );
  if (!request)
    requests.push((request = { evaluations: new Map(), said: new Map() }));
  for (const claim of claims) request.said.set(...claim);
  return request;
}

/** Not with `new Headers()`, which FastBoot's sandbox lacks. */
function headersFrom(given: HeadersInit = {}): Record<string, string> {
  const headers =
    Symbol.iterator in given ? Object.fromEntries(given as []) : given;
  return Object.keys(headers).some((name) => /^content-type$/i.test(name))
    ? headers
    : { 'Content-Type': 'application/json', ...headers };
}

async function post(url: string, init: RequestInit): Promise<unknown[]> {
  const response = await fetch(url, { method: 'POST', ...init });
  const { ok, status } = response;
  const body = await response.text();
  if (!ok) {
    // Decisions in a failed reply explain nothing, and must not pass for answers.
    const words = body.startsWith('{"evaluations"') ? '' : body.slice(0, 200);
    const message = `ember-abilities: the server answered ${status}. ${words}`;
    throw Object.assign(new Error(message.trim()), { status });
  }

  const items = readFrom(JSON.parse(body), 'evaluations');
  return Array.isArray(items) ? (items as unknown[]) : [];
}

function isAboutCaller(error: unknown): boolean {
  return readFrom(error, 'status') === 401;
}

function asError(error: unknown): Error {
  return error instanceof Error ? error : new Error(String(error));
}

function answerIn(item: unknown): Answer {
  const cause = readFrom(item, 'context.error');
  if (cause)
    return new Error('ember-abilities: the server could not decide.', {
      cause,
    });

  // `reason_user` may be a map from languages to texts. `reason_admin` is not for users.
  const words = readFrom(item, 'context.reason_user');
  const reason = [
    words,
    ...(Object.values(words ?? {}) as unknown[]),
    readFrom(item, 'context.reason'),
  ].find((text) => typeof text === 'string');
  return { allowed: readFrom(item, 'decision') as boolean, reason };
}
