import { useFormatter, useNow } from 'next-intl';
import type { ReactNode } from 'react';

/** "5 minutes ago", kept up to date, with the full time as its tooltip. For what has already happened. */
export function TimeAgo({ time }: { time: string }): ReactNode {
  const format = useFormatter();
  const date = new Date(time);
  // The server's clock may run ahead of this one, and "in 3 seconds" would look like a fault.
  const now = Math.max(useNow({ updateInterval: 10_000 }).getTime(), date.getTime());
  return (
    <time dateTime={time} title={format.dateTime(date, { dateStyle: 'long', timeStyle: 'medium' })}>
      {format.relativeTime(date, now)}
    </time>
  );
}
