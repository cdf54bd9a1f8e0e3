import * as fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startPlainDatabase, type PlainDatabase } from '@/scripts/test-stack';

let db: PlainDatabase;
beforeAll(async () => void (db = await startPlainDatabase()));
afterAll(() => db.stop());

const RUNS = { seed: 8030, numRuns: 600 };
/** Changes at 02:00, at midnight, by half an hour, by two hours, and in the southern hemisphere. */
const ZONES = [
  'America/New_York',
  'Europe/London',
  'America/Havana',
  'America/Santiago',
  'Australia/Lord_Howe',
  'Antarctica/Troll',
];

/** A moment within a day of a daylight-saving change, on which Node's zone data and Postgres's agree. */
const nearChange = fc
  .record({
    zone: fc.constantFrom(...ZONES),
    month: fc.integer({ min: 0, max: 35 }),
    steps: fc.oneof(fc.integer({ min: -12, max: 12 }), fc.integer({ min: -96, max: 96 })),
  })
  .map(({ zone, month, steps }) => {
    const from = Temporal.ZonedDateTime.from(`2022-01-01[${zone}]`).add({ months: month });
    return from.getTimeZoneTransition('next')!.add({ minutes: 15 * steps });
  });
const clockTime = fc
  .oneof(fc.integer({ min: 0, max: 14 }), fc.integer({ min: 0, max: 95 }))
  .map((steps) => new Temporal.PlainTime().add({ minutes: 15 * steps }));

test('a wall-clock time means what Temporal says: forward over a gap, and the first of a repeat', () =>
  fc.assert(
    fc.asyncProperty(nearChange, clockTime, async (day, time) => {
      const wall = day.toPlainDate().toPlainDateTime(time);
      const [row] =
        await db.sql`select private.instant_of(${String(wall)}::text::timestamp, ${day.timeZoneId}) as at`;
      expect(row?.at.getTime()).toBe(wall.toZonedDateTime(day.timeZoneId).epochMilliseconds);
    }),
    RUNS,
  ));

test('quiet hours hold exactly inside their window, until the clock next shows its end', () =>
  fc.assert(
    fc.asyncProperty(nearChange, clockTime, clockTime, async (now, start, end) => {
      const sinceStart = (time: Temporal.PlainTime) => (start.until(time).total('minutes') + 1440) % 1440;
      const isQuiet = sinceStart(now.toPlainTime()) < sinceStart(end);
      const endsToday = Temporal.PlainTime.compare(now.toPlainTime(), end) < 0;
      const endWall = now
        .toPlainDate()
        .add({ days: endsToday ? 0 : 1 })
        .toPlainDateTime(end);
      const nextEnd = (['compatible', 'later'] as const)
        .map(
          (disambiguation) => endWall.toZonedDateTime(now.timeZoneId, { disambiguation }).epochMilliseconds,
        )
        .find((time) => time > now.epochMilliseconds);

      const [row] = await db.sql`
        select private.quiet_until(${new Date(now.epochMilliseconds)}, ${now.timeZoneId}, ${String(start)}, ${String(end)}) as until`;
      expect(row?.until?.getTime()).toBe(isQuiet ? nextEnd : undefined);
    }),
    RUNS,
  ));

test('every zone that a browser reports has its own clock, older spellings and offsets too', async () => {
  const names = [
    ...Intl.supportedValuesOf('timeZone'),
    'UTC',
    'Asia/Kolkata',
    'Europe/Kyiv',
    'US/Pacific',
    'Etc/GMT+5',
    'CET',
    '+05:30',
    '-03:00',
  ];
  const rows = await db.sql`
    select given, to_char('2025-07-01T12:00Z'::timestamptz at time zone zone, 'YYYY-MM-DD"T"HH24:MI:SS') as clock
    from unnest(${names}::text[]) as given left join private.time_zones on name = lower(given)`;
  const clockIn = (zone: string) =>
    String(Temporal.Instant.from('2025-07-01T12:00Z').toZonedDateTimeISO(zone).toPlainDateTime());
  expect(rows).toHaveLength(names.length);
  expect(rows.filter(({ given, clock }) => clock !== clockIn(given))).toEqual([]);
});
