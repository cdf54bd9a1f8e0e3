import { PushError } from './push-error';

/** With its push service out of reach, Chromium leaves these calls pending instead of failing them. */
const DEADLINE_MS = 15_000;

export function currentSubscription(manager: PushManager): Promise<PushSubscription | null> {
  return withDeadline(manager.getSubscription());
}

/** The subscription under `publicKey`: the one that the browser holds, or else a new one. */
export async function subscriptionUnder(manager: PushManager, publicKey: string): Promise<PushSubscription> {
  const current = await currentSubscription(manager);
  if (current && keyOf(current) === publicKey) return current;
  // subscribe() refuses while a subscription under another key exists.
  if (current) await endSubscription(current);
  return withDeadline(manager.subscribe({ userVisibleOnly: true, applicationServerKey: decode(publicKey) }));
}

export function endSubscription(subscription: PushSubscription): Promise<boolean> {
  return withDeadline(subscription.unsubscribe());
}

/** The VAPID public key that a subscription was made under, as base64url. */
function keyOf({ options: { applicationServerKey } }: PushSubscription): string {
  const base64 = btoa(String.fromCharCode(...new Uint8Array(applicationServerKey ?? new ArrayBuffer(0))));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function decode(base64url: string): Uint8Array<ArrayBuffer> {
  const bytes = atob(base64url.replaceAll('-', '+').replaceAll('_', '/'));
  return Uint8Array.from(bytes, (byte) => byte.charCodeAt(0));
}

function withDeadline<Result>(call: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const fail = (cause?: unknown) => reject(new PushError('push-service-unreachable', cause));
    const timer = setTimeout(fail, DEADLINE_MS);
    call.then(resolve, fail).finally(() => clearTimeout(timer));
  });
}
