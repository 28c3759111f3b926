import { fail } from '../core/errors.ts';
import { DEV } from '../ember/dev.ts';
import { readField, readFrom } from '../ember/read.ts';
import { PolicyService } from './policy.ts';
import { idText } from './question.ts';
import type { Answer, Question } from './question.ts';

/** An AuthZEN subject or resource. */
interface Entity {
  type: string;
  id: string;
  properties?: Record<string, unknown>;
}

/** A policy service for the `evaluations` endpoint of the OpenID AuthZEN API. */
export class AuthZenService extends PolicyService {
  /** Where questions are posted. */
  declare url: string;

  /** More headers for each request, such as `Authorization`. */
  get headers(): Record<string, string> {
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

  /** The `context` of a question. There is none unless you define this. */
  contextFor?(question: Question): Record<string, unknown> | undefined;

  async decide(
    questions: Question[],
    { signal }: { signal: AbortSignal },
  ): Promise<Answer[]> {
    const response = await fetch(this.url, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', ...this.headers },
      body: JSON.stringify({
        evaluations: questions.map((question) => ({
          subject: this.subjectFor(question),
          action: { name: question.action },
          resource: this.resourceFor(question),
          context: this.contextFor?.(question),
        })),
      }),
      signal,
    });
    const { ok, status } = response;
    // Read even if it is not wanted, or the request would stay open.
    const body = await response.text();
    if (!ok) {
      throw Object.assign(
        new Error(`ember-abilities: the server answered ${status}.`),
        { status },
      );
    }

    const items = readFrom(JSON.parse(body), 'evaluations');
    return Array.isArray(items) ? items.map(answerIn) : [];
  }
}

// On the prototype, so that a subclass may use a field, a getter or `.extend()`.
AuthZenService.prototype.url = '/access/v1/evaluations';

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
