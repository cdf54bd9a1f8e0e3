import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Notice } from '@/components/ui/Notice';
import { Link } from '@/lib/i18n/navigation';
import type { SendResult } from '@/lib/notifications/replies';
import { Explanation } from '../Explanation';

export function TestResult({ result: { sent, pending, reason } }: { result: SendResult }): ReactNode {
  const t = useTranslations('console.compose');
  if (sent > 0) return <Notice tone="success">{t('testAccepted', { count: sent })}</Notice>;
  if (pending > 0) return <Notice>{t('testPending')}</Notice>;

  // In a new tab, so that the draft stays.
  const link = (text: ReactNode) => (
    <Link href="/settings/notifications" target="_blank" className="link">
      {text}
    </Link>
  );
  return (
    <Notice tone="warning" title={t('testFailed')}>
      {!reason || reason === 'no_subscriptions' || reason === 'invalid_message' ? (
        t.rich('testNoDevice', { link })
      ) : (
        <Explanation reason={reason} />
      )}
    </Notice>
  );
}
