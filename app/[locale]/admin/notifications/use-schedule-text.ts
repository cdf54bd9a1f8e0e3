import { useFormatter, useTranslations } from 'next-intl';

interface Schedule {
  sendAt?: string | null;
  sendAtLocal?: string | null;
}

const STYLE = {
  year: 'numeric',
  month: 'short',
  day: 'numeric',
  hour: 'numeric',
  minute: '2-digit',
} as const;

/** Says when a send goes out: now, at a time in the viewer's zone, or at a time on each recipient's clock. */
export function useScheduleText(): (schedule: Schedule) => string {
  const t = useTranslations('console.schedule');
  const format = useFormatter();
  return ({ sendAt, sendAtLocal }) => {
    if (sendAt) return format.dateTime(new Date(sendAt), { ...STYLE, timeZoneName: 'short' });
    if (!sendAtLocal) return t('now');
    // Read and written as UTC, so that no zone moves the wall-clock time.
    return t('local', { time: format.dateTime(new Date(`${sendAtLocal}Z`), { ...STYLE, timeZone: 'UTC' }) });
  };
}
