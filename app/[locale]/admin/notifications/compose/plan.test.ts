import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { EMPTY_PLAN, hasPassed, namesIn, scheduleOf } from './plan';

test.each([
  'ada@example.com, bo@example.com',
  '\uFEFF ada@example.com\r\n\tBO@example.com\r\nada@example.com\r\n',
  '["ada@example.com","bo@example.com"]',
  "['ada@example.com', 'bo@example.com']",
  'Ada Byron <ada@example.com>; "Diddley, Bo" <bo@example.com>',
  'ada@example.com، bo@example.com',
])('reads the list %j', (list) => {
  expect(namesIn(list)).toEqual(['ada@example.com', 'bo@example.com']);
});

test('keeps every email and id of a list, whatever separates them', async () => {
  const name = fc.oneof(fc.uuid(), fc.emailAddress());
  const separator = fc.constantFrom(',', ', ', ';', '\n', '\r\n', '\t', ' ');
  await fc.assert(
    fc.property(fc.uniqueArray(name), separator, (names, between) => {
      expect(namesIn(names.join(between))).toEqual(names);
    }),
    { seed: 5 },
  );
});

test('a later time is a moment on this clock, and a local time stays as typed', () => {
  const time = '2027-01-05T09:00';
  expect(scheduleOf({ ...EMPTY_PLAN, time })).toEqual({});
  expect(scheduleOf({ ...EMPTY_PLAN, timing: 'local', time })).toEqual({ sendAtLocal: time });
  expect(scheduleOf({ ...EMPTY_PLAN, timing: 'later', time })).toEqual({
    sendAt: new Date(2027, 0, 5, 9).toISOString(),
  });
});

test('a local time has passed only once the last zone has reached it', () => {
  const plan = { ...EMPTY_PLAN, timing: 'local', time: '2027-01-05T09:00' } as const;
  expect(hasPassed(plan, Date.parse('2027-01-05T20:59Z'))).toBe(false);
  expect(hasPassed(plan, Date.parse('2027-01-05T21:01Z'))).toBe(true);
});
