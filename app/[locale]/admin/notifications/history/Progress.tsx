import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { NotificationStatus } from '@/lib/notifications/replies';
import { audienceOf } from './counts';

const PARTS = { sent: 'bg-accent', failed: 'bg-danger', skipped: 'bg-control' };

export function Progress({ title, status }: { title: string; status: NotificationStatus }): ReactNode {
  const t = useTranslations('console.history');
  const total = audienceOf(status);
  const summary = t('progress', { sent: status.sent, total });
  return (
    <div className="min-w-0 flex-1">
      <div
        role="progressbar"
        aria-label={title}
        aria-valuemax={total}
        aria-valuenow={total - status.pending}
        aria-valuetext={summary}
        className="flex h-2 overflow-hidden rounded-full bg-subtle"
      >
        {(['sent', 'failed', 'skipped'] as const).map((part) => (
          <span
            key={part}
            className={`${PARTS[part]} duration-700 motion-safe:transition-[width]`}
            style={{ width: `${total && (status[part] / total) * 100}%` }}
          />
        ))}
      </div>
      <p className="mt-1.5 flex flex-wrap justify-between gap-x-3 text-xs text-muted tabular-nums">
        <span>
          {summary}
          {status.clicked > 0 && ` · ${t('clickedCount', { count: status.clicked })}`}
        </span>
        {status.failed > 0 && (
          <span className="text-danger">{t('failedCount', { count: status.failed })}</span>
        )}
      </p>
    </div>
  );
}
