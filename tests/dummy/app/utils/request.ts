import { waitForPromise } from '@ember/test-waiters';
import config from 'dummy/config/environment';

const TIMEOUT_MS = 20_000;

export class ApiError extends Error {
  /** The HTTP status, or 0 if no answer came. */
  status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export interface RequestOptions {
  method?: 'POST' | 'PATCH' | 'DELETE';
  body?: object;
  token?: string;
  /** Ends the request, in place of the usual time limit. */
  signal?: AbortSignal;
}

/** Resolves to the API's JSON, or rejects with an `ApiError`. */
export function request<T>(path: string, options: RequestOptions): Promise<T> {
  return waitForPromise(send<T>(path, options));
}

export function isUnauthorized(error: unknown): boolean {
  return error instanceof ApiError && error.status === 401;
}

export function isForbidden(error: unknown): boolean {
  return error instanceof ApiError && error.status === 403;
}

/** The words to show for a failure. */
export function messageOf(error: unknown): string {
  if (error instanceof ApiError) return error.message;
  // ember-simple-auth rejects with the token endpoint's response.
  if (error instanceof Response && error.status === 400) {
    return 'The username or the password is wrong.';
  }
  return 'Something went wrong.';
}

async function send<T>(
  path: string,
  { method, body, token, signal }: RequestOptions,
): Promise<T> {
  const headers = new Headers({ 'Content-Type': 'application/json' });
  if (token) headers.set('Authorization', `Bearer ${token}`);

  const response = await fetch(config.apiRoot + path, {
    method,
    headers,
    body: JSON.stringify(body),
    // Guards wait for the user for as long as loading takes, so it needs a limit.
    signal: signal ?? AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => {
    throw new ApiError(0, 'The server did not answer.');
  });

  if (response.status === 204) return undefined as T;
  if (response.ok) return response.json();

  const problem = await response.json().catch(() => undefined);
  throw new ApiError(response.status, problem?.message ?? 'The server failed.');
}
