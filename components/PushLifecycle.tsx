'use client';

import { useLocale } from 'next-intl';
import { useSearchParams } from 'next/navigation';
import { useEffect } from 'react';
import { useSession } from '@/lib/auth/use-session';
import { reportUrlClick } from '@/lib/notifications/browser/url-click';
import { answerClicks } from '@/lib/notifications/browser/worker-listener';
import { repairPushSubscription } from '@/lib/notifications/push';
import { NOTIFICATION_ID_PARAM } from '@/lib/notifications/wire';

/** A phone resumes an installed app for weeks without loading it again, so coming back counts as a start. */
const RECHECK_AFTER_MS = 60 * 60 * 1000;

/** What push needs from every page. The layout mounts it once. */
export function PushLifecycle(): null {
  const { status, user } = useSession();
  const userId = user?.id;
  const locale = useLocale();
  const clickedId = useSearchParams().get(NOTIFICATION_ID_PARAM);

  useEffect(() => answerClicks(), []);

  // At app start, and again when the account or the language changes or the server comes back.
  useEffect(() => {
    if (status === 'loading' || status === 'unreachable') return;
    let checkedAt = 0;
    function check() {
      if (Date.now() - checkedAt < RECHECK_AFTER_MS) return;
      checkedAt = Date.now();
      repairPushSubscription(locale).catch((error) => {
        checkedAt = 0;
        console.warn('Push could not be repaired. The next visit tries again.', error);
      });
    }
    const checkIfVisible = () => document.visibilityState === 'visible' && check();

    check();
    document.addEventListener('visibilitychange', checkIfVisible);
    return () => document.removeEventListener('visibilitychange', checkIfVisible);
  }, [status, userId, locale]);

  useEffect(() => {
    if (!clickedId || !userId) return;
    reportUrlClick(clickedId).catch((error) =>
      console.warn('The click on a notification was not counted.', error),
    );
  }, [clickedId, userId]);

  return null;
}
