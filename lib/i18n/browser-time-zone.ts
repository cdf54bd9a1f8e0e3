/** This browser's time zone, or UTC if it doesn't know its own. */
export function browserTimeZone(): string {
  // A page's first Intl.DateTimeFormat blocks it for about 25 ms, so Temporal goes first where it exists.
  const zone = globalThis.Temporal?.Now.timeZoneId() ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
  // Chromium's name for that, which its own formatters refuse.
  return zone && zone !== 'Etc/Unknown' ? zone : 'UTC';
}
