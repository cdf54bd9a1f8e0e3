import { useTranslations } from 'next-intl';
import { useState, useTransition, type ReactNode } from 'react';
import { Button } from '@/components/ui/Button';
import { FailedState } from '@/components/ui/FailedState';
import { loadOlder } from '@/lib/inbox/sync';
import type { InboxPage } from '@/lib/notifications/replies';
import { InboxEntry } from './InboxEntry';

export function InboxList({ inbox }: { inbox: InboxPage }): ReactNode {
  const t = useTranslations('inbox');
  const [isLoading, startLoading] = useTransition();
  const [error, setError] = useState<unknown>();

  function showOlder() {
    setError(undefined);
    startLoading(() => loadOlder().catch(setError));
  }

  return (
    <>
      <ol className="divide-y rounded-2xl border bg-surface shadow-xs">
        {inbox.notifications.map((item) => (
          <li key={item.id}>
            <InboxEntry item={item} />
          </li>
        ))}
      </ol>
      {error !== undefined && <FailedState error={error} />}
      {inbox.nextCursor && (
        <div className="text-center">
          <Button variant="secondary" busy={isLoading} onClick={showOlder}>
            {t('older')}
          </Button>
        </div>
      )}
    </>
  );
}
