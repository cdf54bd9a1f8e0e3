import * as fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { toCurl } from './curl';
import { buildPushRequest, MAX_PAYLOAD_BYTES, type RequestOptions } from './request';
import { generateVapidKey } from './vapid-keys';

const HOUR_MS = 60 * 60 * 1000;
const target = {
  endpoint: 'https://push.test/a',
  p256dh: generateVapidKey().publicKey,
  auth: 'A'.repeat(22),
};
const options = { key: generateVapidKey(), subject: 'mailto:ops@example.com', ttl: 60 };

const headersFor = (changes: Partial<RequestOptions> = {}, endpoint = target.endpoint) =>
  buildPushRequest({ ...target, endpoint }, null, { ...options, ...changes }).headers;

afterEach(() => void vi.useRealTimers());

test('any text makes a Topic that every service takes, and only equal texts share one', async () => {
  const text = fc.string({ unit: 'binary', minLength: 1 });
  await fc.assert(
    fc.property(text, text, (one, other) => {
      const { topic } = headersFor({ collapseKey: one });
      expect(topic).toMatch(/^[\w-]{32}$/);
      expect(headersFor({ collapseKey: one }).topic).toBe(topic);
      expect(headersFor({ collapseKey: other }).topic === topic).toBe(one === other);
    }),
    { seed: 8030 },
  );
});

test('the TTL is a whole number of seconds, from none to four weeks', () => {
  expect([-3, 1.9, 1e9].map((ttl) => headersFor({ ttl }).ttl)).toEqual(['0', '1', '2419200']);
});

test('the largest payload fills the 4,096 bytes that every service takes', () => {
  expect(buildPushRequest(target, 'x'.repeat(MAX_PAYLOAD_BYTES), options).body).toHaveLength(4096);
});

test('a token is shared by one origin, key and subject', () => {
  const { authorization } = headersFor();
  expect(headersFor({}, 'https://push.test/b').authorization).toBe(authorization);
  expect(headersFor({}, 'https://other.test/a').authorization).not.toBe(authorization);
  expect(headersFor({ key: generateVapidKey() }).authorization).not.toBe(authorization);
  expect(headersFor({ subject: 'https://example.com' }).authorization).not.toBe(authorization);
});

test('a token is kept for hours, and renewed long before it expires', () => {
  vi.useFakeTimers();
  const key = generateVapidKey();
  const tokens = new Set<string | undefined>();
  for (let hour = 0; hour < 24; hour++) {
    const { authorization } = headersFor({ key });
    const { exp } = JSON.parse(Buffer.from(authorization?.split('.')[1] ?? '', 'base64url').toString());
    expect(exp * 1000 - Date.now()).toBeGreaterThan(5 * HOUR_MS);
    tokens.add(authorization);
    vi.advanceTimersByTime(HOUR_MS);
  }
  expect(tokens.size).toBe(4);
});

test('a request printed as curl keeps its bytes, and gives the shell nothing to expand', () => {
  const request = {
    url: new URL("https://push.test/it's"),
    headers: { 'x-note': "$HOME's" },
    body: Buffer.of(0, 255),
  };
  expect(toCurl(request).split(' \\\n  ')).toEqual([
    "echo 'AP8=' | base64 --decode |",
    String.raw`curl --include --globoff --request POST 'https://push.test/it'\''s'`,
    String.raw`--header 'x-note: $HOME'\''s'`,
    '--data-binary @-',
  ]);
});
