import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useSession } from '@/lib/auth/use-session';
import { Mark } from './Mark';
import type { Progress } from './use-test-send';

const STAGES = ['queued', 'accepted', 'shown', 'clicked'] as const;

/** "Accepted" is the push service's word. Only a receipt from a device makes it "shown". */
export function Journey({ progress }: { progress?: Progress }): ReactNode {
  const t = useTranslations('demo.journey');
  const counts = {
    queued: progress ? 1 : 0,
    accepted: progress?.sent,
    shown: progress?.shown,
    clicked: progress?.clicked,
  };
  const furthest = STAGES.findLastIndex((stage) => counts[stage]);
  const hasFailed = progress?.success === false;
  const failure = progress?.reason === 'no_subscriptions' ? 'noDevices' : 'failed';
  const idle = useSession().status === 'signed-out' ? 'signedOut' : 'idle';
  const setbacks = [...(progress?.failures ?? []), ...(progress?.waits ?? [])];

  return (
    <div className="border-t pt-5 text-sm">
      <ol aria-label={t('label')} className="flex">
        {STAGES.map((stage, index) => (
          <li key={stage} className="group relative flex flex-1 flex-col items-center gap-1.5">
            <span
              className={`absolute end-1/2 top-2.25 me-4 h-0.5 w-[calc(100%-2rem)] rounded-full group-first:hidden ${index <= furthest ? 'bg-success' : 'bg-line'}`}
            />
            <Mark
              result={index <= furthest ? 'passed' : hasFailed && stage === 'accepted' ? 'failed' : 'waiting'}
            />
            <span className={index <= furthest ? 'font-medium' : 'text-muted'}>{t(`stages.${stage}`)}</span>
          </li>
        ))}
      </ol>
      <div role="status" className="mt-4 space-y-1 text-center text-balance text-muted">
        <p className={progress && 'text-foreground'}>
          {t(`says.${hasFailed ? failure : (STAGES[furthest] ?? idle)}`)}
        </p>
        {progress && progress.reason !== 'no_subscriptions' && (
          <p className="text-xs">
            {t('counts', {
              sent: progress.sent,
              pending: progress.pending,
              failed: progress.failed,
              skipped: progress.skipped,
            })}
          </p>
        )}
        {setbacks.map(({ service, reason, httpStatus, detail }, index) => (
          <code key={index} className="block text-xs text-danger">
            {[service, reason, httpStatus, detail].filter(Boolean).join(' · ')}
          </code>
        ))}
      </div>
    </div>
  );
}
