import { ApiError } from './api-error';

const TIMEOUT_MS = 30_000;

interface CallOptions extends Omit<RequestInit, 'body'> {
  body?: unknown;
}

/**
 * Calls one of the app's own JSON routes, from a page or the worker. Every failure is an `ApiError`:
 * a server that can't be reached has the code `unavailable`.
 */
export async function callApi<Reply>(path: string, { body, ...init }: CallOptions = {}): Promise<Reply> {
  let response: Response;
  let reply;
  try {
    response = await fetch(path, {
      method: body === undefined ? 'GET' : 'POST',
      body: JSON.stringify(body),
      cache: 'no-store',
      signal: AbortSignal.timeout(TIMEOUT_MS),
      ...init,
    });
    reply = await response.json();
  } catch (cause) {
    throw new ApiError('unavailable', 'The server could not be reached.', { cause });
  }
  if (response.ok) return reply;

  const {
    code = 'unavailable',
    message = `The server answered ${response.status}.`,
    field,
  } = reply?.error ?? {};
  const retryAfterSeconds = Number(response.headers.get('retry-after')) || undefined;
  throw new ApiError(code, message, { field, retryAfterSeconds });
}
