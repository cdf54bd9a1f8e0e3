import { z } from 'zod';

const DATE_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d)?(?:[.,](\d+))? ?(?:(Z)|([+-]\d\d):?(\d\d)?)?$/i;

/** Reads ISO 8601 as JavaScript, Postgres, Python and `date` print it. Date.parse alone takes February 30. */
function readDateTime(value: string): { wall: string; offset?: string } | undefined {
  const match = DATE_TIME.exec(value.trim());
  if (!match) return undefined;
  const [, date, minutes, seconds = ':00', fraction = '', utc, offsetHours, offsetMinutes = '00'] = match;
  if (fraction && !match[3]) return undefined;
  const wall = `${date}T${minutes}${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}`;
  if (!z.iso.datetime({ local: true }).safeParse(wall).success) return undefined;
  return { wall, offset: utc ? 'Z' : offsetHours && `${offsetHours}:${offsetMinutes}` };
}

const isInRange = (time: Date): boolean => time.getUTCFullYear() >= 1970 && time.getUTCFullYear() <= 9999;

/** A moment, as UTC. Server code may pass a Date. */
export const instant = z
  .union([z.string(), z.date()], 'must be an ISO time with an offset, such as 2027-01-05T09:00:00+01:00.')
  .transform((value, context) => {
    const { wall, offset } = readDateTime(value instanceof Date ? value.toISOString() : value) ?? {};
    const time = new Date(offset ? wall + offset : NaN);
    if (isInRange(time)) return time.toISOString();
    context.addIssue(
      wall && !offset
        ? "needs an offset, such as Z or +01:00. For each recipient's own clock, use sendAtLocal."
        : 'must be an ISO time from 1970 on, with an offset, such as 2027-01-05T09:00:00+01:00.',
    );
    return z.NEVER;
  });

/** What a clock on the wall shows, in no zone. */
export const wallTime = z.string().transform((value, context) => {
  const { wall, offset } = readDateTime(value) ?? {};
  if (wall && !offset && isInRange(new Date(`${wall}Z`))) return wall;
  context.addIssue(
    offset
      ? 'must have no offset. For one moment everywhere, use sendAt.'
      : 'must be a date and time from 1970 on, such as 2027-01-05T09:00.',
  );
  return z.NEVER;
});
