export const AUDIENCES = ['everyone', 'people'] as const;
export const TIMINGS = ['now', 'later', 'local'] as const;

/** The longest list that `POST /send` takes. */
export const MAX_PEOPLE = 5000;

/** A wall-clock time is still to come somewhere until this zone has reached it. */
const LAST_ZONE_OFFSET = '-12:00';

/** To whom and when, as typed. */
export interface Plan {
  audience: (typeof AUDIENCES)[number];
  people: string;
  /** Empty for none. */
  topic: string;
  timing: (typeof TIMINGS)[number];
  /** The value of a `datetime-local` input. */
  time: string;
  critical: boolean;
}

export const EMPTY_PLAN: Plan = {
  audience: 'everyone',
  people: '',
  topic: '',
  timing: 'now',
  time: '',
  critical: false,
};

/** The emails and ids in a list as people paste it: from a spreadsheet, a JSON array or a mail's To line. */
export function namesIn(text: string): string[] {
  const withoutDisplayNames = text.replace(/(?<=^|[,;\n])(?: *"[^"\n]*" *|[^,;\n<>@"]*)<([^<>\s]+)>/g, '$1');
  const names = withoutDisplayNames.split(/[\s,;،"[\]]+/).map((name) => name.replace(/^'(.*)'$/, '$1'));
  return [...new Set(names.filter(Boolean).map((name) => name.toLowerCase()))];
}

/** The fields of `POST /send` that say when. `later` is on the clock of whoever is composing. */
export function scheduleOf({ timing, time }: Plan): { sendAt?: string; sendAtLocal?: string } {
  if (timing === 'now' || Number.isNaN(Date.parse(time))) return {};
  return timing === 'later' ? { sendAt: new Date(time).toISOString() } : { sendAtLocal: time };
}

/** A time that has passed sends at once, which is never what a mistyped date meant. */
export function hasPassed({ timing, time }: Plan, now = Date.now()): boolean {
  return timing !== 'now' && Date.parse(timing === 'local' ? time + LAST_ZONE_OFFSET : time) < now;
}
