import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Http2ServerRequest, Http2ServerResponse } from 'node:http2';
import { setTimeout as sleep } from 'node:timers/promises';
import { findRefusal, refuse, type Refusal, type Reply } from './flavours';
import type { Script } from './script';
import type { Attempt, Subscriber } from './test-device';
import { verifyToken } from './verify-token';

export type Request = IncomingMessage | Http2ServerRequest;
export type Response = ServerResponse | Http2ServerResponse;

/** Checks and delivers one push, as a push service would, or as the script says. */
export async function answerPush(
  request: Request,
  response: Response,
  body: Buffer,
  device: Subscriber,
  script: Script = {},
): Promise<void> {
  const attempt = { at: Date.now(), headers: request.headers, httpVersion: request.httpVersion };
  device.attempts.push(attempt);
  if (script.fault === 'hang') return;
  if (script.fault === 'reset') {
    if ('stream' in request) request.stream.session?.destroy();
    else request.socket.destroy();
    return;
  }
  if (script.fault === 'goaway') {
    if ('stream' in request) request.stream.session?.close();
    else response.setHeader('connection', 'close');
  }

  const scriptedFailure = script.status !== undefined && script.status >= 300;
  const refusal = script.refuse ?? (scriptedFailure ? undefined : deliver(device, attempt, body));
  const reply = refusal
    ? refuse(device.flavour, refusal)
    : { status: script.status ?? 201, body: script.body };

  if (script.delayMs) await sleep(script.delayMs, undefined, { ref: false });
  await script.until;
  const { retryAfter } = script;
  if (retryAfter !== undefined) {
    response.setHeader('retry-after', retryAfter instanceof Date ? retryAfter.toUTCString() : retryAfter);
  }
  sendReply(response, { ...reply, headers: { ...reply.headers, ...script.headers } });
}

export function sendReply(response: Response, { status, headers, body = '' }: Reply): void {
  // Node's two kinds of response work alike here, but their overloads don't unify.
  (response as ServerResponse).writeHead(status, headers).end(body);
}

function deliver(device: Subscriber, attempt: Attempt, body: Buffer): Refusal | undefined {
  if (!device.subscribed) return 'gone';
  const sender = verifyToken(attempt.headers, new URL(device.endpoint).origin);
  if (!sender) return 'badToken';
  if (device.vapidKey && device.vapidKey !== sender.vapidKey) return 'wrongKey';
  const refusal = findRefusal(device.flavour, attempt.headers, body, sender);
  if (refusal) return refusal;
  try {
    device.receive({ ...attempt, ...sender, body });
    return undefined;
  } catch {
    // A real service can't tell, and the browser drops the push in silence. A test should hear of it.
    return 'badEncoding';
  }
}
