import { getVapidHeaders } from 'web-push';
import type { VapidKey } from './vapid-keys';

export type ContentEncoding = 'aes128gcm' | 'aesgcm';
type VapidHeaders = ReturnType<typeof getVapidHeaders>;

/** Half of the 24 hours that RFC 8292 allows, so that a clock that is off either way does no harm. */
const LIFETIME_SECONDS = 12 * 60 * 60;
/** Apple asks for a new token at most hourly, and signing costs almost as much as encrypting. */
const REUSE_MS = 6 * 60 * 60 * 1000;
/** Users choose their endpoints, and two services have wildcard hosts. */
const MAX_TOKENS = 1000;

const tokens = new Map<string, { headers: VapidHeaders; renewAt: number }>();

/** The headers that prove to one push service who is sending. */
export function vapidHeaders(
  origin: string,
  key: VapidKey,
  subject: string,
  encoding: ContentEncoding,
): VapidHeaders {
  const id = `${origin} ${key.publicKey} ${encoding} ${subject}`;
  const now = Date.now();
  const known = tokens.get(id);
  if (known && now < known.renewAt) return known.headers;

  const expiresAt = Math.floor(now / 1000) + LIFETIME_SECONDS;
  const headers = getVapidHeaders(origin, subject, key.publicKey, key.privateKey, encoding, expiresAt);
  if (tokens.size >= MAX_TOKENS) tokens.clear();
  tokens.set(id, { headers, renewAt: now + REUSE_MS });
  return headers;
}
