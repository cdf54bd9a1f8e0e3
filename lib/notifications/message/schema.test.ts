import * as fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import { parseInput } from '@/lib/http/input';
import { sendSchema } from './schema';

const RUNS = { seed: 8030, numRuns: 500 };
const parse = (fields: object) => parseInput(sendSchema, { title: 'Hi', ...fields });
const nested = (levels: number): object => (levels === 1 ? {} : { in: nested(levels - 1) });

test.each<[object, string, RegExp]>([
  [{ title: undefined }, 'title', /is required/],
  [{ title: ' ' }, 'title', /not be empty/],
  [{ title: '😀'.repeat(501) }, 'title', /at most 500 characters/],
  [{ title: {} }, 'title', /at least one locale/],
  [{ title: { 'not a locale': 'Hi' } }, 'title', /locales as its keys/],
  [{ title: { en: '' } }, 'title.en', /not be empty/],
  [{ title: undefined, titel: 'Hi' }, 'titel', /not a known field\. Use any of: title, body/],
  [{ body: 'x'.repeat(10_001) }, 'body', /at most 10000 characters/],
  [{ body: 'a\0b' }, 'body', /NUL/],
  [{ actions: [{ action: 'a' }] }, 'actions.0.title', /is required/],
  [
    { actions: [{ action: 'a', title: 'A', link: '/' }] },
    'actions.0.link',
    /Use any of: action, title, url, icon/,
  ],
  [{ actions: Array(2).fill({ action: 'a', title: 'A' }) }, 'actions', /different/],
  [{ data: 'text' }, 'data', /an object/],
  [{ data: { text: 'é'.repeat(520) } }, 'data', /1024 bytes/],
  [{ data: nested(9) }, 'data', /8 levels/],
  [{ data: { 'a\0': 1 } }, 'data', /NUL/],
  [{ data: { id: 1n } }, 'data', /BigInt/],
  [{ ttl: '60' }, 'ttl', /a number/],
  [{ ttl: 2_419_201 }, 'ttl', /at most 2419200/],
  [{ urgency: 'urgent' }, 'urgency', /very-low, low, normal, high/],
  [{ to: 'ana@example.com' }, 'to', /id/],
  [{ to: Array(5_001).fill(crypto.randomUUID()) }, 'to', /at most 5000/],
  [{ sendAt: '2027-01-05T09:00' }, 'sendAt', /needs an offset/],
  [{ sendAt: '2027-02-30T09:00Z' }, 'sendAt', /ISO time/],
  [{ sendAt: new Date(NaN) }, 'sendAt', /ISO time/],
  [{ sendAtLocal: '2027-01-05T09:00Z' }, 'sendAtLocal', /no offset/],
  [{ sendAt: '2027-01-05T09:00Z', sendAtLocal: '2027-01-05T09:00' }, 'sendAtLocal', /Keep one/],
])('bad input %# names its field and the fix', (fields, field, fix) => {
  expect(() => parse(fields)).toThrow(
    expect.objectContaining({ status: 400, field, message: expect.stringMatching(fix) }),
  );
});

test.each([
  ...[
    'javascript:alert(1)',
    'data:text/html,hi',
    'http://example.com',
    'https://user:pass@example.com',
    'https://',
  ],
  ...['//example.com', '/\\example.com', '/\t/example.com', 'posts/7', ''],
])('%j is no URL for any field', (url) => {
  for (const field of ['url', 'icon', 'badge', 'image'])
    expect(() => parse({ [field]: url })).toThrow(`${field} must be a path`);
  expect(() => parse({ actions: [{ action: 'a', title: 'A', url }] })).toThrow(
    'actions.0.url must be a path',
  );
});

test('what is at a limit passes, and null counts as absent', () => {
  const full = { title: '😀'.repeat(500), body: 'x'.repeat(10_000), data: nested(8), ttl: 0 };
  expect(parse(full)).toEqual(full);
  const nulls = Object.fromEntries(Object.keys(sendSchema.shape).map((field) => [field, null]));
  expect(parse({ ...nulls, title: 'Hi' })).toEqual({ title: 'Hi', ttl: 86_400 });
});

test('data keeps every key, and text that only looks like an escape', () => {
  const json = '{"__proto__":{"a":null},"path":"C:\\\\u0000"}';
  expect(JSON.stringify(parse({ data: JSON.parse(json) }).data)).toBe(json);
});

test('a path that passes never leaves the app’s origin', () =>
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'/\\\t\n .@:?#a') }), (rest) => {
      const { data } = sendSchema.safeParse({ title: 'Hi', url: `/${rest}` });
      expect(new URL(data?.url ?? '/', 'https://app.example').origin).toBe('https://app.example');
    }),
    RUNS,
  ));

test('sendAt means the same moment however it is spelled', () =>
  fc.assert(
    fc.property(
      fc.integer({ min: 86_400, max: 4_000_000_000 }),
      fc.constantFrom('UTC', '+05:45', '-03:30', '+14:00', '-08:00'),
      fc.constantFrom<(iso: string) => string>(
        (iso) => iso,
        (iso) => iso.replace('T', ' ').replace(/:00$/, ''),
        (iso) => iso.replace(/([+-]\d\d):/, '.000000$1'),
        (iso) => ` ${iso.replace('+00:00', 'z').replace(/:00(?=z)/, '')}\n`,
      ),
      (seconds, timeZone, spell) => {
        const iso = Temporal.Instant.fromEpochMilliseconds(seconds * 1000).toString({ timeZone });
        expect(parse({ sendAt: spell(iso) }).sendAt).toBe(new Date(seconds * 1000).toISOString());
      },
    ),
    RUNS,
  ));
