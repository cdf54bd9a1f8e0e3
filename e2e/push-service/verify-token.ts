import { verify } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { headerParameter } from './decrypt';

export interface Sender {
  /** base64url. */
  vapidKey: string;
  subject: string;
  token: string;
}

const MAX_LIFETIME_SECONDS = 24 * 60 * 60;

/** Who signed the request, if its token meets RFC 8292 for this origin. */
export function verifyToken(headers: IncomingHttpHeaders, origin: string): Sender | undefined {
  const [scheme, credentials] = headers.authorization?.split(' ') ?? [];
  const [token = '', vapidKey = ''] =
    scheme === 'vapid'
      ? [headerParameter(headers.authorization, 't'), headerParameter(headers.authorization, 'k')]
      : [scheme === 'WebPush' ? credentials : '', headerParameter(headers['crypto-key'], 'p256ecdsa')];

  try {
    const [header = '', claims = '', signature = ''] = token.split('.');
    const { aud, exp, sub } = decodeJson(claims);
    const secondsLeft = Number(exp) - Date.now() / 1000;
    const valid =
      decodeJson(header).alg === 'ES256' &&
      aud === origin &&
      secondsLeft > 0 &&
      secondsLeft <= MAX_LIFETIME_SECONDS &&
      /^(mailto|https):/.test(String(sub)) &&
      isSignedBy(vapidKey, `${header}.${claims}`, signature);
    return valid ? { vapidKey, subject: String(sub), token } : undefined;
  } catch {
    return undefined;
  }
}

function decodeJson(part: string): Record<string, unknown> {
  return JSON.parse(Buffer.from(part, 'base64url').toString());
}

/** A broadcast repeats one token thousands of times. */
const verified = new Set<string>();

function isSignedBy(vapidKey: string, text: string, signature: string): boolean {
  const id = `${vapidKey} ${text} ${signature}`;
  if (verified.has(id)) return true;
  const point = Buffer.from(vapidKey, 'base64url');
  const key = {
    kty: 'EC',
    crv: 'P-256',
    x: point.toString('base64url', 1, 33),
    y: point.toString('base64url', 33),
  };
  const options = { key, format: 'jwk', dsaEncoding: 'ieee-p1363' } as const;
  if (verify('sha256', Buffer.from(text), options, Buffer.from(signature, 'base64url'))) verified.add(id);
  return verified.has(id);
}
