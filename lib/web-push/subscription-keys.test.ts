import { expect, test } from 'vitest';
import { parseAuthSecret, parseP256dh } from './subscription-keys';
import { generateVapidKey } from './vapid-keys';

const point = Buffer.from(generateVapidKey().publicKey, 'base64url');
const secret = Buffer.alloc(16, 0xfb);

test('keys in any base64 spelling come out as base64url', () => {
  const spellings = (bytes: Buffer) => [
    bytes.toString('base64url'),
    bytes.toString('base64'),
    ` ${bytes.toString('base64')}\n`,
  ];
  for (const text of spellings(point)) expect(parseP256dh(text)).toBe(point.toString('base64url'));
  for (const text of spellings(secret)) expect(parseAuthSecret(text)).toBe(secret.toString('base64url'));
});

test.each([
  ['off the curve', Buffer.concat([point.subarray(0, 64), Buffer.of(point.readUInt8(64) ^ 1)])],
  ['compressed', Buffer.concat([Buffer.of(2), point.subarray(1, 33)])],
  ['in hybrid form', Buffer.concat([Buffer.of(6 + (point.readUInt8(64) & 1)), point.subarray(1)])],
  ['empty', Buffer.alloc(0)],
])('a point that is %s is not a key', (_, bytes) => {
  expect(parseP256dh(bytes.toString('base64url'))).toBeUndefined();
});

test('an auth secret is exactly 16 bytes of base64 and nothing else', () => {
  for (const text of ['', 'A'.repeat(20), 'A'.repeat(23), `${'A'.repeat(22)}!`]) {
    expect(parseAuthSecret(text)).toBeUndefined();
  }
});
